#!/bin/sh
# Writes the files that ReleasedFilesTest and WorkbenchStateTest open, beside this script.
# It needs Maven, Xvfb, and a Python with NumPy in PULSEBENCH_PYTHON.
# The driver is tests/org.pulsebench.driver, built at that release.
# usage: write.sh /ABSOLUTE/PATH/OF/RELEASE/bin/pulsebench /ABSOLUTE/PATH/OF/driver.jar
set -eu
release=$1
driver=$2
here=$(cd "$(dirname "$0")" && pwd)
home=$(cd "$(dirname "$release")/.." && pwd -P)
"$release" --version | grep -q ' 0\.2\.0' || { echo "$release is not release 0.2.0." >&2; exit 2; }
work=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$work"' EXIT
find "$here" -mindepth 1 -maxdepth 1 ! -name write.sh -exec rm -r {} +
cd "$work"
export XDG_DATA_HOME="$work/.data" XDG_CONFIG_HOME="$work/config" PULSEBENCH_RESULTS="$work/results"

# Keeps files as text, with placeholders for this machine's folders.
keep() {
  for file; do
    mkdir -p "$here/$(dirname "$file")"
    sed "s|$work|@FOLDER@|g; s|$home|@HOME@|g" "$file" >"$here/$file"
  done
}

# Runs a job, and keeps its pipeline.
store() {
  name=$1
  shift
  "$release" "$@" --out "$name"
  keep "$name/pipeline.yaml"
}

# Keeps the header of each table and every n-th row.
excerpt() {
  n=$1
  shift
  for table; do
    mkdir -p "$here/$(dirname "$table")"
    awk -v n="$n" 'NR == 1 || NR % n == 0' "$table" >"$here/$table"
  done
}

pack() {
  if grep -rlF -e "$work" -e "$home" "$2" >&2; then echo "These files name a folder of this machine." >&2; exit 1; fi
  tar --create --sort=name --owner=0 --group=0 --numeric-owner "$2" | gzip -9n >"$here/$1"
}

s=--set=simulator
"$release" simulate both --out sim $s.channels=16 $s.trials=24 $s.rateHz=1200
"$release" simulate skin --out two $s.channels=16 $s.trials=32 $s.rateHz=1000 $s.second=true $s.secondN100=0.2 $s.peakUv=30
"$release" simulate ssep-ecog --out hand $s.channels=16 $s.trials=60 $s.rateHz=1200 $s.n20Ms=29
echo recording,subject,group >cohort.csv
for k in 1 2 3 4; do
  "$release" simulate skin --seed $k --out cohort/$k $s.channels=C3,Cz,C4 $s.trials=14 $s.rateHz=1000
  echo "cohort/$k/recording.vhdr,s$k,g$((k % 2))" >>cohort.csv
done
keep cohort.csv

# Each job changes settings, so that a rerun with the defaults would show.
# None uses power-law, whose fit of these weak decays turns a change in the last bit into one of 0.2 µV.
alone=--set=measure.checkWith=none
store auto tep sim/recording.vhdr --pipeline auto --set baseline.fromMs=-80
store gruenwald tep sim/recording.vhdr --set reference.to=Cz,Pz --set nnls.responseWeight=1 $alone
store events tep two/recording.vhdr --events S1,S2 --pipeline auto --set baseline.fromMs=-80 $alone
store measures tep sim/recording.vhdr --remover joint --measures pcist,time-frequency --roi C3,Cz \
  --set region.windows=N100:80-130,P200:150-250,N300:260-340 --set time-frequency.cycles=3 $alone
c=--set=clusters
store contrast contrast two/recording.vhdr --events S1,S2 --permutations 150 --seed 5 --roi C3,Cz \
  $c.fromMs=40 $c.toMs=200 $c.threshold=0.02 $c.neighbourMm=55
c=--set=convergence
store stability stability sim/recording.vhdr --remover joint --roi C3,Cz --step 7 --random 3 \
  $c.first=6 $c.threshold=0.6 $c.neighbourMm=80 $alone
c=--set=n20
store ssep ssep --right hand/right.vhdr $c.fromMs=25 $c.toMs=33 $c.secondWithinMs=20 $c.zeroLineSd=0.4
store record record --device replay --remover joint --roi C3,Cz --set replay.file=sim/recording.vhdr \
  --set replay.speed=100 --set boxcar.widthMs=4 $alone
excerpt 97 auto/tep.csv gruenwald/tep.csv events/*/tep.csv record/tep.csv contrast/difference.csv
excerpt 1 auto/rms.csv measures/region.csv measures/pcist.csv contrast/clusters.csv contrast/peaks.csv \
  stability/convergence.csv stability/minimum.csv ssep/channels.csv
excerpt 997 measures/time-frequency.csv
excerpt 23 contrast/t.csv
excerpt 5 stability/consistency.csv
excerpt 73 ssep/ssep.csv

# A study, and a contrast of it.
"$release" study cohort.csv --out study --remover joint --site C3 --set epoch.fromMs=-100 --set epoch.toMs=360 \
  --set convergence.first=8 --set convergence.step=3 $alone
pack study.tar.gz study
c=--set=clusters
store groups contrast study --factor group --levels g1,g0 --roi C3 $c.fromMs=30 $c.toMs=300 $c.threshold=0.2
excerpt 1 groups/clusters.csv groups/peaks.csv
excerpt 41 groups/t.csv

# A job array that waits in the queue of a stand-in for Slurm, after its study was killed.
mkdir slurm
printf '#!/bin/sh\necho "4711;north"\n' >slurm/sbatch
printf '#!/bin/sh\necho "0 PENDING"\n' >slurm/squeue
printf '#!/bin/sh\n' >slurm/scontrol
chmod +x slurm/*
PATH=$work/slurm:$PATH "$release" study cohort/1 --out queued --executor slurm --site C3 --pipeline study/cohort/1/recording/pipeline.yaml \
  --set convergence.first=8 --set convergence.step=3 &
until grep -qs 4711 queued/.study/slurm-*/job.json; do kill -0 $! && sleep 1; done
kill $!
wait $! || true
keep queued/.study/slurm-*/*

# The workbench's state, and a review that it wrote.
mkdir driver
cp "$driver" driver
cp -r sim reviewed
Xvfb -displayfd 3 -screen 0 1600x1000x24 -nolisten tcp 3>display 2>/dev/null &
display=$!
trap 'kill $display; rm -rf "$work"' EXIT
until [ -s display ]; do kill -0 $display && sleep 1; done
cat >reviewed/recording.review.yaml <<END
version: 1
badSpans: [[20, 20.5]]
keepTrials: [5]
peaks: [{channel: GMFA, peak: N100, latencyMs: 125}]
END
tr '|' '\t' <<END | DISPLAY=:$(cat display) GDK_BACKEND=x11 PULSEBENCH_PLUGINS=$work/driver "$release" workbench reviewed/recording.vhdr >answers
click|Traces|Fz
click|Traces|Trial 1
select|Pipeline|Epoching
type|Pipeline|To|450
press|window|Run
press|window|Review
quit
END
if grep 'done with' answers >&2; then exit 1; fi
keep config/pulsebench/workbench.prefs reviewed/recording.review.yaml
for layout in config/pulsebench/layout-*; do
  mkdir -p "$here/$layout"
  gzip -9n <"$layout/.metadata/.plugins/org.eclipse.e4.workbench/workbench.xmi" >"$here/$layout/workbench.xmi.gz"
done
store review tep reviewed/recording.vhdr --remover joint $alone
excerpt 97 review/tep.csv
keep review/summary.json
grep -e '^channel,' -e '^GMFA,' review/peaks.csv >"$here/review/peaks.csv"

# A jar and a script in the user's folder, and a pipeline that needs both.
"$release" new-plugin --kind step --id lab-scale scale
mvn -q -B -f scale -Dmaven.test.skip package
"$release" install scale/target/lab-scale.jar
"$release" new-plugin --kind step --language python --id lab-median median
"$release" install median/lab*median.py
echo 'steps: [pulses, epoch, baseline, lab-scale, lab-median, average]' >own.yaml
store installed tep sim/recording.vhdr --pipeline own.yaml --set lab-scale.factor=-0.5 --set lab-median.share=0.25 $alone
excerpt 97 installed/tep.csv
pack installed.tar.gz .data/pulsebench/plugins
