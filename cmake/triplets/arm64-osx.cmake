# Stands in for vcpkg's triplet of this name, whose libraries would need a macOS as new as the one that built them.
# The version must be no higher than CMAKE_OSX_DEPLOYMENT_TARGET in CMakePresets.json.
set(VCPKG_OSX_DEPLOYMENT_TARGET 13.3)

set(VCPKG_CMAKE_SYSTEM_NAME Darwin)
set(VCPKG_TARGET_ARCHITECTURE arm64)
set(VCPKG_OSX_ARCHITECTURES arm64)
set(VCPKG_LIBRARY_LINKAGE static)
set(VCPKG_CRT_LINKAGE dynamic)
