#!/usr/bin/env bats
# Installs and packages the build, and uses both away from the checkout.
bats_require_minimum_version 1.5.0
export BATS_TEST_TIMEOUT=900

setup_file() {
  ROOT=$(realpath "$BATS_TEST_DIRNAME/../..")
  export ROOT WORK=$BATS_FILE_TMPDIR
  cd "$WORK" || exit
  rm -f "$ROOT"/build/*.deb
  timeout "$BATS_TEST_TIMEOUT" make -C "$ROOT" install package PREFIX="$WORK/first-place"
  mv first-place 'moved tree'
  mv "$ROOT"/build/*.deb package.deb
  dpkg-deb --extract package.deb unpacked

  mkdir source
  git -C "$ROOT" ls-files -z --cached --others --exclude-standard | tar -C "$ROOT" --null -T - -c | tar -C source -x
  git -C source init -q -b main && git -C source add .
  git -C source -c user.name=test -c user.email=test@example.org commit -qm copy
  git clone -q --bare source repository.git
  mv source/examples . && rm -rf source
}

setup() { cd "$WORK" || exit; }

# usage: is_complete PREFIX
is_complete() {
  run -0 "$1/bin/ptolemaic" examples/karate.txt
  [[ $output == *'weight 5, optimal'* ]]
  local mains=("$ROOT"/tools/*.cpp)
  [[ $(find "$1/bin" -type f | wc -l) == "${#mains[@]}" && -s $1/share/ptolemaic/pipelines/Snakefile ]]
  for tool in "$1"/bin/*; do
    grep -q '^.SH OPTIONS' "$1/share/man/man1/${tool##*/}.1"
    [[ -s $1/share/bash-completion/completions/${tool##*/} ]]
  done
}

# usage: example_works BUILD CMAKE_FLAG
example_works() {
  cmake -S examples/library -B "$1" -G Ninja -DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON "$2"
  cmake --build "$1"
  [[ $("$1/example" examples/karate.txt) == 'weight 5, optimal'* ]]
}

@test "the installed tree works after it is moved" { is_complete 'moved tree'; }

@test "nothing installed refers to the checkout" {
  naming_checkout() { LC_ALL=C grep -rlaP "(?<![\w.}])\Q$ROOT\E(?![\w-])" "$@"; }
  naming_checkout "$ROOT/build/CMakeCache.txt"
  run -1 naming_checkout 'moved tree' unpacked
  [[ -z $(find 'moved tree' unpacked -lname '/*') ]]
}

@test "the Debian package works and names its dependencies" {
  is_complete unpacked/usr
  dpkg-deb --field package.deb Depends | grep -q coinor-libcbc
}

@test "the tools and the Debian package have the project's version" {
  version=$(grep -oP 'project\(ptolemaic VERSION \K\S+' "$ROOT/CMakeLists.txt")
  [[ $('moved tree/bin/ptolemaic' --version) == "ptolemaic $version" ]]
  [[ $(dpkg-deb --field package.deb Version) == "$version" ]]
}

@test "every link of the installed manual leads somewhere" {
  local page link links=0
  while IFS= read -r page; do
    while IFS= read -r link; do
      [[ $link == *://* || -e ${page%/*}/$link ]] || { echo "$page: $link" && return 1; }
      links=$((links + 1))
    done < <(grep -oP '\]\(\K[^)#]+' "$page")
  done < <(find 'moved tree/share/doc' -name '*.md')
  ((links > 20))
}

@test "completion offers flags, choices and pipelines" {
  # shellcheck source=packaging/completion.bash
  source 'moved tree/share/bash-completion/completions/ptolemaic'
  offers() { _ptolemaic_complete "moved tree/bin/$1" "$2" "$3" && [[ ${COMPREPLY[*]} == "$4" ]]; }
  offers ptolemaic --dry '' --dry-run
  offers ptolemaic pa --pipeline paper
  offers fvsp-round l --method 'lp local-ratio'
}

@test "find_package gives the library" { example_works found "-DCMAKE_PREFIX_PATH=$WORK/moved tree"; }

@test "pip builds a wheel from a git URL, which works in a new environment" {
  /usr/bin/python3 -m venv --system-site-packages environment
  # Without optimisation, which would triple the time.
  CMAKE_ARGS=-DCMAKE_BUILD_TYPE=None environment/bin/pip wheel -q --no-build-isolation --no-index "git+file://$WORK/repository.git"
  environment/bin/pip install -q --no-index ptolemaic-*.whl
  run -0 environment/bin/python -c 'import ptolemaic; print(ptolemaic.__file__, ptolemaic.solve("examples/karate.txt"))'
  [[ $output == "$WORK/environment/"*'weight 5, optimal'* ]]
  [[ -n $(find environment -path '*/ptolemaic/py.typed') ]]
}

@test "FetchContent gives the library" { example_works fetched "-DPTOLEMAIC_GIT=file://$WORK/repository.git"; }
