#!/usr/bin/env bash
# Runs the archive $1, unpacked in the folder $2, under settings that real shells have.
set -euxo pipefail
tar -xzf "$1" -C "$2"
cd "$2"
trap 'cd "$2" && rm -rf données' EXIT
mkdir données 'with space'
mv tvs-* données/tvs
cd données

CDPATH=. LC_ALL=C tvs/bin/tvs cluster tvs/examples/wide.csv -k 2 --label-column group --out été
test -f été/labels.csv

echo -XX:+UseSerialGC >flags
TVS_JAVA_OPTS=@flags tvs/bin/tvs --version
_JAVA_OPTIONS=-XX:+UseSerialGC tvs/bin/tvs --version
JAVA_TOOL_OPTIONS=-XX:MaxRAMPercentage=20 TVS_JAVA_OPTS=-XX:+PrintFlagsFinal tvs/bin/tvs --version >flags
grep -q 'MaxRAMPercentage *= 20' flags
TVS_JAVA_OPTS='-Xlog:gc:"../with space/gc.log"' tvs/bin/tvs --version
test -f '../with space/gc.log'

truncate -s 100000 tvs/lib/*.jsa
tvs/bin/tvs --version
test "$(cat tvs/lib/*.jsa | wc -c)" -ne 100000

mkdir -p old/bin
for version in 1.8.0_392 11.0.2; do
  printf '#!/bin/sh\necho "openjdk version \\"%s\\"" >&2\n' "$version" >old/bin/java
  chmod +x old/bin/java
  if JAVA_HOME=old tvs/bin/tvs --version 2>said; then exit 1; fi
  grep -q "Java 17 or later is needed, but .* is $version" said
done

# A JVM that refuses the launcher's flags gives the same labels in plain loops, and the launcher says so.
cat >old/bin/java <<END
#!/usr/bin/env bash
[[ \$* == *jvm.options* ]] && exit 1
exec "$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java")" "\$@"
END
JAVA_HOME=old tvs/bin/tvs cluster tvs/examples/wide.csv -k 2 --label-column group --out plain 2>said
grep -q 'refuses the flags' said
grep -q 'plain loops' plain/summary.json
diff <(cut -d, -f2 plain/labels.csv) <(cut -d, -f2 été/labels.csv)

# offers WORD...: what completion offers after these words.
offers() {
  bash -c 'source tvs/completion/tvs.bash; COMP_WORDS=(tvs "$@" ""); COMP_CWORD=$(($# + 1)); COMP_LINE="tvs $* "
    _complete_tvs 2>/dev/null; echo "${COMPREPLY[*]}"' - "$@"
}
[[ $(offers cluster x.csv --method) == *greedy*kmeans* ]]
[[ $(offers cluster x.csv --preprocess) == *tfidf* ]]
[[ $(offers predict --missing) == *drop-samples* ]]
[[ $(offers simulate --covariance) == 'identity chain ar1' ]]
[[ $(offers reproduce) == *isee-glasso* ]]

if tvs/bin/tvs --version >/dev/full; then exit 1; fi
