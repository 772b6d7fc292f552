cmake_minimum_required(VERSION 3.25)
project(cutbridge VERSION 1.0.0 DESCRIPTION "Cutting-stock planner and solver bridge" LANGUAGES CXX)

include(CMakeDependentOption)
option(CUTBRIDGE_PROGRAM "Build the program, and not only the library" ${PROJECT_IS_TOP_LEVEL})
option(CUTBRIDGE_INSTALL "Make rules to install and to package" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(CUTBRIDGE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL} CUTBRIDGE_PROGRAM OFF)
option(CUTBRIDGE_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  # An installed program still finds libraries that are not the system's, such as conda's.
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
elseif(NOT DEFINED CMAKE_UNITY_BUILD)
  # Nobody edits an embedded copy, and whole folders compile several times faster than their files.
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# No fused multiply-add: a plan must not depend on the processor that made it.
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off
                    $<$<BOOL:${CUTBRIDGE_WERROR}>:-Werror>)
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # This warning is meant for headers, and takes every file of a unity build for one.
  add_compile_options(-Wno-subobject-linkage)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
  # It objects to any function that takes a temporary and returns a reference, whatever that refers to.
  add_compile_options(-Wno-dangling-reference)
endif()

include(GNUInstallDirs)
include(cmake/features.cmake)
include(cmake/dependencies.cmake)
find_package(nlohmann_json 3.11 REQUIRED)

# What our own code needs to include any of our headers. Users of the library see include/ alone.
add_library(cutbridge_internals INTERFACE)
target_include_directories(cutbridge_internals INTERFACE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/bridge)
target_link_libraries(cutbridge_internals INTERFACE ${CUTBRIDGE_LIBRARIES} nlohmann_json::nlohmann_json)

# A unity build compiles each of these object libraries as one unit.
function(cutbridge_objects name sources)
  add_library(cutbridge_${name} OBJECT ${sources})
  target_compile_definitions(cutbridge_${name} PRIVATE CUTBRIDGE_VERSION="${PROJECT_VERSION}")
  target_link_libraries(cutbridge_${name} PRIVATE cutbridge_internals ${ARGN})
endfunction()

# All of a folder but the files that need an optional library.
function(cutbridge_folder name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${folder}/*.cpp)
  list(REMOVE_ITEM sources ${CUTBRIDGE_XLSX_SOURCES} ${CUTBRIDGE_PDF_SOURCES} ${CUTBRIDGE_LABELS_SOURCES})
  cutbridge_objects(${name} "${sources}" ${ARGN})
endfunction()

file(GLOB_RECURSE assets CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     models/*.mod bridge/job/assets/* bridge/solver/assets/* bridge/report/assets/* bridge/desk/assets/* docs/examples/*.toml)
add_custom_command(OUTPUT embedded.cpp
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${assets}" -DOUTPUT=embedded.cpp
          -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  DEPENDS ${assets} cmake/embed.cmake VERBATIM)

add_library(cutbridge_core STATIC embedded.cpp)
add_library(cutbridge::cutbridge ALIAS cutbridge_core)
set_target_properties(cutbridge_core PROPERTIES OUTPUT_NAME cutbridge EXPORT_NAME cutbridge)
target_compile_features(cutbridge_core PUBLIC cxx_std_20)
target_include_directories(cutbridge_core PRIVATE bridge
                           INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(cutbridge_core PRIVATE ${CUTBRIDGE_LIBRARIES} ${CUTBRIDGE_FEATURE_LIBRARIES})

cutbridge_folder(generators generators)
set(parts planner job report plan solver audit library absent)
foreach(folder IN LISTS parts)
  cutbridge_folder(${folder} bridge/${folder})
endforeach()
target_include_directories(cutbridge_library PRIVATE include)
list(TRANSFORM CUTBRIDGE_ABSENT PREPEND CUTBRIDGE_WITHOUT_ OUTPUT_VARIABLE definitions)
target_compile_definitions(cutbridge_absent PRIVATE ${definitions})

if(CUTBRIDGE_WITH_XLSX)
  cutbridge_objects(xlsx "${CUTBRIDGE_XLSX_SOURCES}" PkgConfig::CUTBRIDGE_XLSX)
  list(APPEND parts xlsx)
endif()
if(CUTBRIDGE_WITH_PDF)
  cutbridge_objects(pdf "${CUTBRIDGE_PDF_SOURCES}")
  # Only Pango's headers: the library itself is loaded when the first PDF is drawn.
  target_include_directories(cutbridge_pdf SYSTEM PRIVATE ${CUTBRIDGE_PDF_INCLUDE_DIRS})
  list(APPEND parts pdf)
endif()
if(CUTBRIDGE_WITH_LABELS)
  target_sources(cutbridge_pdf PRIVATE ${CUTBRIDGE_LABELS_SOURCES})
  target_link_libraries(cutbridge_pdf PRIVATE PkgConfig::CUTBRIDGE_LABELS)
endif()
foreach(part generators ${parts})
  target_sources(cutbridge_core PRIVATE $<TARGET_OBJECTS:cutbridge_${part}>)
endforeach()

if(CUTBRIDGE_PROGRAM)
  find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)
  find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
  cutbridge_folder(cli bridge/cli Boost::program_options)
  add_executable(cutbridge)
  target_link_libraries(cutbridge PRIVATE cutbridge_cli cutbridge_core)
  if(CUTBRIDGE_WITH_DESK)
    cutbridge_folder(desk bridge/desk PkgConfig::CUTBRIDGE_DESK Boost::headers)
    target_link_libraries(cutbridge PRIVATE cutbridge_desk)
  endif()
endif()

if(CUTBRIDGE_INSTALL)
  include(cmake/install.cmake)
endif()

if(CUTBRIDGE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
