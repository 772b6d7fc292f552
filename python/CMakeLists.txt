# The Python package's extension module. packaging/python_backend.py builds it.
cmake_minimum_required(VERSION 3.25)
project(cutbridge_python LANGUAGES CXX)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

if(cutbridge_DIR)
  # An installed library, which must be position-independent.
  find_package(cutbridge 1.0 REQUIRED)
else()
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  # Otherwise no function could be inlined, since another library might replace it.
  set(CMAKE_CXX_VISIBILITY_PRESET hidden)
  add_subdirectory(.. library)
endif()

pybind11_add_module(_native NO_EXTRAS native.cpp)
target_link_libraries(_native PRIVATE cutbridge::cutbridge)
target_compile_options(_native PRIVATE -Wall -Wextra $<$<BOOL:${CUTBRIDGE_WERROR}>:-Werror>)
# The module still finds libraries that are not the system's, such as conda's.
set_target_properties(_native PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON BUILD_WITH_INSTALL_RPATH ON)
