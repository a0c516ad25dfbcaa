add_executable(io_bench read_bench.cpp)
target_link_libraries(io_bench PRIVATE benchmark::benchmark_main)
add_executable(random_dimacs random_dimacs.cpp)
