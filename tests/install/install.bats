#!/usr/bin/env bats
# Installs from a copy of the checkout, deletes the copy with its build tree, and uses what was installed.
bats_require_minimum_version 1.5.0

setup_file() {
  local root=$BATS_TEST_DIRNAME/../..
  export WORK=$BATS_FILE_TMPDIR
  mkdir "$WORK/source"
  git -C "$root" ls-files -z --cached --others --exclude-standard | tar -C "$root" --null -T - -c | tar -C "$WORK/source" -x
  cd "$WORK/source" || exit
  git init -q -b main && git add . && git -c user.name=test -c user.email=test@example.org commit -qm copy
  git clone -q --bare . "$WORK/repository.git"
  cp -r examples "$WORK"
  # Without optimisation this builds in half the time, and installs the same files.
  make install package PREFIX="$WORK/first-place" CMAKE_FLAGS=-DCMAKE_BUILD_TYPE=None
  mv build/*.deb "$WORK/package.deb"
  cd "$WORK" || exit
  rm -rf source
  mv first-place 'moved tree'
  dpkg-deb --extract package.deb unpacked
}

setup() { cd "$WORK" || exit; }

# usage: is_complete PREFIX
is_complete() {
  run -0 "$1/bin/ptolemaic" examples/karate.txt
  [[ $output == *'weight 5, optimal'* ]]
  [[ $(find "$1/bin" -type f | wc -l) == 12 && -s $1/share/ptolemaic/pipelines/Snakefile ]]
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

@test "the Debian package works and names its dependencies" {
  is_complete unpacked/usr
  dpkg-deb --field package.deb Depends | grep -q coinor-libcbc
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

@test "FetchContent gives the library" { example_works fetched "-DPTOLEMAIC_GIT=file://$WORK/repository.git"; }
