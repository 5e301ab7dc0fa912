#!/bin/sh
# cluster.sh FOLDER COMMAND...: runs the command on a Slurm cluster of one node and two CPUs, whose files lie in FOLDER.
# Start it as root under "unshare --net", so that the daemons can be reached from nowhere else.
set -eu
home=$1
shift
[ "$(ip -brief link | wc -l)" -le 1 ] || [ -z "$(ip route)" ] || { echo "This is not a private network." >&2; exit 1; }
ip link set lo up
# The resolver takes a machine whose only address is 127.0.0.1 for one without IPv4.
ip address add 127.0.0.9/8 dev lo

node=$(hostname -s)
export SLURM_CONF="$home/slurm.conf"
printf '%s\n' ClusterName=pulsebench SlurmUser=root "SlurmctldHost=$node(127.0.0.1)" "AuthInfo=socket=$home/munge" \
  "StateSaveLocation=$home" "SlurmdSpoolDir=$home" "SlurmctldPidFile=$home/controller.pid" "SlurmdPidFile=$home/node.pid" \
  ProctrackType=proctrack/linuxproc TaskPlugin=task/none MpiDefault=none SlurmdParameters=config_overrides \
  SelectType=select/cons_tres SelectTypeParameters=CR_CPU SchedulerParameters=batch_sched_delay=0 \
  "NodeName=$node NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000" "PartitionName=eeg Nodes=$node State=UP" >"$SLURM_CONF"
mungekey --create --keyfile="$home/key"

daemons=
start() {
  "$@" >"$home/$1.log" 2>&1 &
  daemons="$! $daemons"
}
await() {
  tries=0
  until eval "$1" 2>/dev/null; do
    [ $((tries += 1)) -lt 150 ] || { tail "$home"/*.log >&2; exit 1; }
    sleep 0.2
  done
}
# shellcheck disable=SC2086 # a list of process ids
trap 'kill $daemons; wait' EXIT
start munged --foreground --force --socket="$home/munge" --key-file="$home/key" --pid-file="$home/munge.pid" --seed-file="$home/seed"
await '[ -S "$home/munge" ]'
start slurmctld -D
start slurmd -D
await 'timeout 2 sinfo --noheader --format=%T | grep -qx idle'
"$@"
