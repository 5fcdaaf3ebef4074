# What the library links. The installed package reads this file too.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(BZip2 REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(ptolemaic_gmp REQUIRED IMPORTED_TARGET gmpxx)
pkg_check_modules(ptolemaic_coin REQUIRED IMPORTED_TARGET cbc osi-clp)
pkg_check_modules(ptolemaic_readers REQUIRED IMPORTED_TARGET pugixml libarchive zlib liblzma libzstd)
