name: Build

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  linux:
    name: Debian 12
    runs-on: ubuntu-24.04
    timeout-minutes: 240
    container:
      image: debian:12
      # The tests wait for servers to end, so something must reap them. JACK needs more shared memory than the default.
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: .ci/run

  products:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        # vcpkg builds for one processor at a time, so each kind of Mac has products of its own.
        include:
          - {name: macos-arm64, runner: macos-15, preset: macos}
          - {name: macos-x64, runner: macos-15-intel, preset: macos}
          - {name: windows-x64, runner: windows-2022, preset: windows}
    env:
      PRODUCTS: Inkbell-${{ matrix.name }}
      VCPKG_ROOT: ${{ github.workspace }}/vcpkg
      VCPKG_DEFAULT_BINARY_CACHE: ${{ github.workspace }}/vcpkg-binaries
      VCPKG_DISABLE_METRICS: 1
    steps:
      # Carriage returns would end up in pluginval's options and in the embedded presets.
      - name: Keep line endings as they are
        run: git config --global core.autocrlf false

      - uses: actions/checkout@v5
        with:
          persist-credentials: false

      - name: Choose the libraries
        id: libraries
        shell: bash
        run: |
          mkdir vcpkg-binaries
          baseline=$(jq --join-output '."builtin-baseline"' vcpkg.json)
          echo "baseline=$baseline" >>"$GITHUB_OUTPUT"
          echo "image=${ImageVersion:-}" >>"$GITHUB_OUTPUT"

      # The runner's own copy changes with its image.
      - name: Check out vcpkg
        uses: actions/checkout@v5
        with:
          repository: microsoft/vcpkg
          ref: ${{ steps.libraries.outputs.baseline }}
          path: vcpkg
          fetch-depth: 0
          persist-credentials: false

      # A cache cannot be changed once it is saved, and a new image may bring a compiler that needs new binaries.
      - name: Restore the libraries
        id: cache
        uses: actions/cache/restore@v5
        with:
          path: vcpkg-binaries
          key: vcpkg-${{ matrix.name }}-${{ hashFiles('vcpkg.json', 'cmake/triplets/*') }}-${{ steps.libraries.outputs.image }}
          restore-keys: vcpkg-${{ matrix.name }}-${{ hashFiles('vcpkg.json', 'cmake/triplets/*') }}-

      # Only these variables are kept, because the developer shell also points VCPKG_ROOT at Visual Studio's copy.
      - name: Find MSVC
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $studio = vswhere -latest -property installationPath
          & "$studio/Common7/Tools/Launch-VsDevShell.ps1" -Arch amd64 -HostArch amd64 -SkipAutomaticLocation
          foreach ($name in 'PATH', 'INCLUDE', 'LIB', 'LIBPATH') {
            Add-Content $env:GITHUB_ENV "$name=$([Environment]::GetEnvironmentVariable($name))"
          }

      # CMake runs in each system's own shell: under Git's bash, another program called link comes before MSVC's.
      - name: Configure
        run: cmake --preset ${{ matrix.preset }}

      # Saved now, so that a failing build or test does not cost the next run its libraries.
      - name: Save the libraries
        if: steps.cache.outputs.cache-hit != 'true'
        uses: actions/cache/save@v5
        with:
          path: vcpkg-binaries
          key: ${{ steps.cache.outputs.cache-primary-key }}

      - name: Build
        id: build
        run: cmake --build --preset ${{ matrix.preset }}

      # JUCE adds a file to the VST3 after signing it, and does not sign the other bundles. The signature is ad hoc.
      - name: Sign the bundles
        if: runner.os == 'macOS'
        shell: bash
        run: |
          for bundle in build/VST3/Inkbell.vst3 build/AU/Inkbell.component build/Standalone/Inkbell.app; do
            codesign --force --sign - "$bundle"
            codesign --verify --strict "$bundle"
          done

      # An artifact loses its executable bits, so the Mac's products travel in an archive of their own.
      - name: Gather the products
        shell: bash
        run: |
          mkdir -p "upload/$PRODUCTS"
          cp -R LICENSE build/VST3/Inkbell.vst3 "upload/$PRODUCTS"
          if [[ $RUNNER_OS == macOS ]]; then
            cp -R build/AU/Inkbell.component build/Standalone/Inkbell.app build/inkbell-cli "upload/$PRODUCTS"
            ditto -c -k --keepParent "upload/$PRODUCTS" "upload/$PRODUCTS.zip"
            rm -r "upload/${PRODUCTS:?}"
          else
            cp build/Standalone/Inkbell.exe build/inkbell-cli.exe "upload/$PRODUCTS"
          fi

      # Before the checks, so that a product that fails one can be examined.
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ env.PRODUCTS }}
          path: upload
          if-no-files-found: error

      # The runner has libraries that a musician's computer lacks, so no test would notice a need for one.
      - name: Check that the products need only the system
        shell: bash
        run: |
          if [[ $RUNNER_OS == macOS ]]; then
            otool -L build/{VST3,AU,Standalone}/Inkbell.*/Contents/MacOS/Inkbell build/inkbell-cli | tee needs.txt
            strays=$(grep -Ev ':$|^[[:space:]]+/(usr/lib|System/Library)/' needs.txt || true)
          else
            dumpbin -dependents build/VST3/Inkbell.vst3/Contents/*/Inkbell.vst3 \
              build/Standalone/Inkbell.exe build/inkbell-cli.exe | tee needs.txt
            strays=$(grep -Ei '^ +(vcruntime|msvcp|lib).*\.dll' needs.txt || true)
          fi
          if [[ -n $strays ]]; then
            echo "These are not part of the system: $strays" >&2
            exit 1
          fi

      - name: Test
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: ctest --preset ${{ matrix.preset }} --output-on-failure --no-tests=error

      - name: pluginval
        if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        shell: bash
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          if [[ $RUNNER_OS == macOS ]]; then
            program=pluginval.app/Contents/MacOS/pluginval
            sha256=3c4c533bda0c5059eea3ddaea752d757ee2025041f0f47e6bcb0e87f6082b29f
          else
            program=pluginval.exe
            sha256=c08e61ce3b96db41636f8ec7e76f4c7e2c13ebdac7fa1b5a1f52b4f32ec715ab
          fi
          archive=pluginval_$RUNNER_OS.zip
          gh release download v1.0.4 --repo Tracktion/pluginval --pattern "$archive"
          if [[ $(cmake -E sha256sum "$archive") != "$sha256"* ]]; then
            echo "$archive is not the release that is pinned here" >&2
            exit 1
          fi
          unzip -q "$archive" -d pluginval
          PLUGINVAL=$PWD/pluginval/$program pluginval-config/run --output-dir "$PWD/logs"

      - name: auval
        if: ${{ !cancelled() && steps.build.outcome == 'success' && runner.os == 'macOS' }}
        shell: bash
        run: |
          ditto build/AU/Inkbell.component ~/Library/Audio/Plug-Ins/Components/Inkbell.component
          # A registrar that is already running may not notice the new component.
          killall -9 AudioComponentRegistrar || true
          auval -strict -v aumu Bell Inkb

      - name: Upload the logs
        if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: logs-${{ matrix.name }}
          path: |
            logs
            build/Testing/Temporary/LastTest.log
            vcpkg/buildtrees/*/*.log
          if-no-files-found: ignore
