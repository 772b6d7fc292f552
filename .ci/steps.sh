# shellcheck shell=bash
# The steps of .ci/run, which calls each from the repository's root.

root=$PWD
work=$root/build-ci
cores=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
# Debian's own, which sees the modules that were installed as packages.
python=/usr/bin/python3
# A library that is not found stops the build, so no test is skipped for want of it.
whole=(-DCUTBRIDGE_{XLSX,PDF,LABELS,DESK,WERROR}"=ON")
strict=(-G Ninja -DCMAKE_UNITY_BUILD=ON "${whole[@]}")
export CUTBRIDGE=$root/build/cutbridge PYTHONDONTWRITEBYTECODE=1
export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_DIR=$work/ccache CCACHE_BASEDIR=$root

files() { git ls-files --cached --others --exclude-standard "$@"; }

python_headers() { $python -c 'import sysconfig; print("-isystem" + sysconfig.get_path("include"))'; }

# Leaves in $scratch a folder outside the checkout, which goes when the step ends.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf --one-file-system "$scratch"' EXIT
}

step_tests() {
    cmake -S . -B build "${strict[@]}"
    ./run test
}

step_docs() {
    # shellcheck disable=SC2046
    $python .ci/run_docs.py "$CUTBRIDGE" $(files README.md 'docs/*.md')
}

step_interop() {
    PYTHONPATH=tests/e2e $python -m unittest discover --start-directory tests/interop
}

step_lint() {
    local status=0
    files '*.cpp' '*.hpp' | xargs clang-format --dry-run --Werror --ferror-limit=1 || status=1
    files '*.py' '*.pyi' | xargs $python -m flake8 || status=1
    { files '*.py' ':!tests' && files 'tests/bench/*.py' 'tests/soak/*.py'; } |
        xargs $python -m mypy --cache-dir "$work/mypy" || status=1
    # The annotated end-to-end tests. They go apart, since the benchmarks import their helpers by other names.
    files 'tests/e2e/*.py' | xargs grep -l '(self) -> None' |
        xargs $python -m mypy --cache-dir "$work/mypy" || status=1
    files run .ci/run packaging/install-packages '*.sh' | xargs shellcheck || status=1
    # In one unit, a name that two headers define differently is an error rather than a crash.
    # shellcheck disable=SC2046
    files 'bridge/*.hpp' 'generators/*.hpp' | sed 's/.*/#include "&"/' |
        g++ -std=c++20 -fsyntax-only -I. -Ibridge $(pkg-config --cflags pangocairo) -x c++ - || status=1
    return $status
}

# Whole folders at a time, and then each file that is in none of them: the fuzzers and the consumers.
step_tidy() {
    local build=$work/tidy
    rm -rf "$build"
    cmake -S . -B "$build" "${strict[@]}" -DCMAKE_CXX_COMPILER=clang++
    find "$build" -name 'unity_*.cxx' ! -path '*/cutbridge_core.dir/*' -print0 | xargs -0 ls -S >"$build/units"
    xargs sed -n "s|^#include \"$root/\(.*\)\"|\1|p" <"$build/units" >"$build/covered"
    local status=0
    xargs -P "$cores" -n 1 clang-tidy --quiet -p "$build" <"$build/units" || status=1
    files '*.cpp' | grep -vxFf "$build/covered" | xargs -P "$cores" -I{} clang-tidy --quiet {} -- \
        -std=c++20 -Wall -Wextra -Wno-missing-field-initializers -Werror -I. -Ibridge -Iinclude -Itests \
        -DPROPERTY=try_job "$(python_headers)" || status=1
    return $status
}

step_each_file() {
    # shellcheck disable=SC2046
    $python .ci/compile_each.py $(files '*.cpp') -- -std=c++20 -Werror $(pkg-config --cflags pangocairo) \
        -DCUTBRIDGE_{VERSION,SOURCE_DIR,LOCALES}='""' -DBOOST_TEST_DYN_LINK -DPROPERTY=try_job "$(python_headers)"
}

# usage: build_sanitized NAME FLAGS TARGET...
build_sanitized() {
    cmake -S . -B "$work/$1" "${strict[@]}" -DCMAKE_BUILD_TYPE=Sanitized -DCMAKE_CXX_FLAGS="$2"
    cmake --build "$work/$1" --parallel "$cores" --target "${@:3}"
}

# usage: test_sanitized NAME CTEST_ARGUMENT...
test_sanitized() {
    # A status of their own, since tests expect 1 of a check that fails.
    ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 \
        TSAN_OPTIONS=halt_on_error=1:suppressions=$root/.ci/races.supp \
        LSAN_OPTIONS=suppressions=$root/.ci/leaks.supp:print_suppressions=0 \
        ctest --test-dir "$work/$1" --output-on-failure --no-tests=error --parallel "$cores" "${@:2}"
}

step_address() {
    # These checks on every pointer double the build's time, and AddressSanitizer sees most of what they do.
    local spared=null,alignment,object-size,vptr,pointer-overflow
    build_sanitized address "-Og -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined -fno-sanitize=$spared \
        -fno-sanitize-recover=all" all
    # These of the planner's suites would take minutes. The end-to-end tests plan whole jobs too.
    export BOOST_TEST_RUN_FILTERS='!tiny_jobs:!whole_jobs:!models_and_presets:!pattern_rules'
    # The first has a step of its own, and the others run none of our C++.
    test_sanitized address --exclude-regex '^e2e_(desk|install_packages|source_layout)$'
}

# The library's tests plan on several threads at once, each with its own workers and thread pool.
step_thread() {
    build_sanitized thread "-Og -g1 -fsanitize=thread" test_library cutbridge
    # Without TZ, the C library frees the zone's name at each look, under a lock that the sanitizer cannot see.
    TZ=UTC0 test_sanitized thread --tests-regex '^(library|e2e_planning|e2e_desk_threads)$'
}

# The desk gives its solves a low priority, so beside a compiler they would starve.
step_desk() {
    test_sanitized address --tests-regex '^e2e_desk$'
}

step_package() {
    make_scratch
    cpack --config build/CPackConfig.cmake -B "$scratch"
    trap 'rm -rf "$scratch"; dpkg --purge cutbridge' EXIT
    dpkg --install "$scratch"/cutbridge_*.deb
    .ci/try_installed.sh /usr "$root"
    cmake -S tests/consumers/find_package -B "$scratch/consumer" -G Ninja
    cmake --build "$scratch/consumer"
    "$scratch/consumer/consumer" /usr/share/cutbridge/examples/furniture-plant.toml
}

# The clone lies as the checkout does, so the cache has its objects.
step_git_url() {
    make_scratch
    git clone --quiet "file://$root" "$scratch/clone"
    export CCACHE_BASEDIR=$scratch/clone
    cmake -S "$scratch/clone" -B "$scratch/clone/build" "${strict[@]}" -DCUTBRIDGE_TESTS=OFF
    cmake --build "$scratch/clone/build" --parallel "$cores"
    cmake --install "$scratch/clone/build" --prefix "$scratch/prefix"
    rm -rf "$scratch/clone"
    .ci/try_installed.sh "$scratch/prefix" "$scratch/clone"
    .ci/try_help.sh "$scratch/prefix"
}

# As on a machine with none of the optional libraries. The cache has all objects but the stand-ins.
step_bare() {
    make_scratch
    local build=$root/build-bare module
    for module in fmt libsodium; do
        ln -s "$(pkg-config --variable pcfiledir $module)/$module.pc" "$scratch"
    done
    PKG_CONFIG_LIBDIR=$scratch cmake --fresh -S . -B "$build" -G Ninja -DCMAKE_UNITY_BUILD=ON \
        -DCUTBRIDGE_WERROR=ON | tee "$scratch/said"
    [[ $(grep -c 'Building without' "$scratch/said") == 4 ]]
    cmake --build "$build" --parallel "$cores" --target cutbridge
    ctest --test-dir "$build" --output-on-failure --no-tests=error --tests-regex '^e2e_(features|planning)$'
}

# The README in a fresh Debian 13, only lightly optimised.
step_debian_13() {
    make_scratch
    mkdir "$scratch/src"
    files -z | tar --create --null --ignore-failed-read --files-from - | tar --extract --directory "$scratch/src"
    .ci/in_fresh_debian.sh trixie "$scratch" /src/.ci/try_readme.sh \
        "-DCMAKE_BUILD_TYPE=Light -DCMAKE_CXX_FLAGS=-Og ${whole[*]}"
}

# With Clang, so that both compilers build the library.
step_fetch_content() {
    make_scratch
    cmake -S tests/consumers/fetch_content -B "$scratch" -G Ninja -DCUTBRIDGE_WERROR=ON -DCMAKE_CXX_COMPILER=clang++ \
        -DCUTBRIDGE_URL="file://$root" -DCUTBRIDGE_TAG="$(git rev-parse HEAD)" \
        -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DCUTBRIDGE_INSTALL=ON -DCMAKE_INSTALL_LIBDIR=lib
    cmake --build "$scratch" --parallel "$cores"
    "$scratch/consumer" docs/examples/furniture-plant.toml
    cmake --install "$scratch" --prefix "$work/library"
}

# It takes the library that fetch_content has left. Without one, pip builds that too.
step_python() {
    make_scratch
    export CMAKE_ARGS="-DCMAKE_BUILD_TYPE=Plain -DCUTBRIDGE_WERROR=ON"
    if [[ -d $work/library ]]; then
        mv "$work/library" "$scratch"
        CMAKE_ARGS+=" -Dcutbridge_DIR=$scratch/library/lib/cmake/cutbridge"
    fi
    $python -m venv --system-site-packages --without-pip "$scratch/venv"
    local installed=$scratch/venv/bin/python
    "$installed" -m pip install --no-index --no-cache-dir "git+file://$root"
    "$installed" -m unittest discover --start-directory tests/python
    $python .ci/run_docs.py "$installed" docs/python.md
}

step_scores() {
    local shared=../shared
    if [[ ! -d $shared ]]; then
        echo "There is no $shared, so there are no cases to score."
        return
    fi
    $python $shared/score.py --time-limit 30 "$CUTBRIDGE" $shared/cases/reports
    $python $shared/score.py --time-limit 30 --only 'hogge-*' --only 'crouter-*' "$CUTBRIDGE" $shared/cases/papers
    $python tests/soak/random_jobs.py "$CUTBRIDGE" 150
}
