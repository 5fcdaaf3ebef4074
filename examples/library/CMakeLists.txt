cmake_minimum_required(VERSION 3.22)
project(example LANGUAGES CXX)

# Either fetch the source (cmake -D PTOLEMAIC_GIT=URL), or use an installed copy.
if(PTOLEMAIC_GIT)
  include(FetchContent)
  FetchContent_Declare(ptolemaic GIT_REPOSITORY ${PTOLEMAIC_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(ptolemaic)
else()
  find_package(ptolemaic 1 REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE ptolemaic::ptolemaic)
