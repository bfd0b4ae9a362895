cmake_minimum_required(VERSION 3.20)
project(rollouts LANGUAGES C)

find_package(vgdlab 0.1 REQUIRED)
add_executable(rollouts rollouts.c)
target_link_libraries(rollouts PRIVATE vgdlab::vgdlab)
