#!/bin/sh
# Writes the files that ReleasedFilesTest reruns, beside this script.
# usage: write.sh /ABSOLUTE/PATH/OF/RELEASE/bin/pulsebench
set -eu
release=$1
here=$(cd "$(dirname "$0")" && pwd)
"$release" --version | grep -q ' 0\.1\.0' || { echo "$release is not release 0.1.0." >&2; exit 2; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Runs a job, and keeps its pipeline.
store() {
  name=$1
  shift
  "$release" "$@" --out "$name"
  mkdir -p "$here/$name"
  cp "$name/pipeline.yaml" "$here/$name"
}

# Keeps the header of a table and every n-th row.
excerpt() {
  mkdir -p "$here/$(dirname "$2")"
  awk -v n="$1" 'NR == 1 || NR % n == 0' "$2" >"$here/$2"
}

s=--set=simulator
"$release" simulate both --out sim $s.channels=16 $s.trials=24 $s.rateHz=2400
"$release" simulate ssep-ecog --out hand $s.channels=16 $s.trials=60 $s.rateHz=1200
"$release" simulate skin --out recordings/first $s.channels=C3,Cz,C4 $s.trials=14 $s.rateHz=1000

# Each job changes a setting, so that a rerun with the defaults would show.
store gruenwald tep sim/recording.vhdr --set reference.to=Cz,Pz --set nnls.startMs=2.5
store freche tep sim/recording.vhdr --pipeline freche --set power-law.channelsPerSign=2
store aaratep tep sim/recording.vhdr --pipeline aaratep --set fading.startMs=14
store tesa tep sim/recording.vhdr --pipeline tesa --set ica.seed=7
store plain tep sim/recording.vhdr --pipeline plain --set baseline.fromMs=-50
store ssep ssep --right hand/right.vhdr --set boxcar.widthMs=3
store stability stability sim/recording.vhdr --remover power-law --roi C3,Cz --step 7
store compare compare sim/recording.vhdr --removers power-law,none --set boxcar.widthMs=4
store stats stats lme "$here/../statistics/amplitude.csv" --reml --formula 'RMS~type+distance+(1|subject)'
for table in freche/tep.csv plain/tep.csv compare/power-law/tep.csv compare/none/tep.csv; do
  excerpt 290 $table
done
excerpt 73 ssep/ssep.csv
for table in ssep/channels.csv stability/convergence.csv stats/estimates.csv; do
  excerpt 1 $table
done

"$release" study recordings --out study --remover power-law --site C3 --set epoch.toMs=360
tar --create --sort=name --owner=0 --group=0 --numeric-owner study | gzip -9n >"$here/study.tar.gz"
