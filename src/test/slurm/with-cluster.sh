#!/usr/bin/env bash
# Runs a command beside a private one-node Slurm that listens on loopback alone, then stops that Slurm.
# Needs Debian's slurm-wlm and munge. Arrays are limited to 3 tasks, so that a small sweep exceeds the limit.
set -euo pipefail
PATH=$PATH:/usr/sbin
[[ $# -gt 0 ]] || { echo "Usage: $0 COMMAND [ARGUMENT]..." >&2; exit 2; }
for program in slurmctld slurmd sbatch munged; do
  command -v $program >/dev/null || { echo "$program is missing: apt install slurm-wlm munge" >&2; exit 1; }
done

# The daemons bind to the address of the host's name.
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }')
[[ $address == 127.* ]] || { echo "$(hostname) resolves to $address, which is not loopback." >&2; exit 1; }
host=$(hostname -s)
user=$(id -un)
port=${SLURM_TEST_PORT:-26817}

state=$(mktemp -d)
chmod 755 "$state"
mkdir "$state/controller" "$state/node"
export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=viscotide
SlurmctldHost=$host($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$state/munge.socket,cred_expire=10
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=2,batch_sched_delay=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=3
NodeName=$host NodeAddr=$address CPUs=2
PartitionName=test Nodes=ALL Default=YES State=UP
CONF

daemons=()
# shellcheck disable=SC2317 # The trap calls it.
stop() {
  timeout 10 scancel --user="$user" 2>/dev/null || true
  for _ in {1..30}; do
    [[ -n $(timeout 5 squeue --noheader 2>/dev/null) ]] || break
    sleep 1
  done
  for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do
    kill "${daemons[i]}" 2>/dev/null || true
    wait "${daemons[i]}" || true
  done
  rm -rf "$state"
}
trap stop EXIT

(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")
munged --foreground --socket="$state/munge.socket" --key-file="$state/munge.key" \
  --pid-file="$state/munge.pid" --seed-file="$state/munge.seed" >"$state/munged.log" 2>&1 &
daemons+=($!)
sleep 1
slurmctld -D >"$state/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D >"$state/slurmd.log" 2>&1 &
daemons+=($!)

for _ in {1..30}; do
  if [[ $(timeout 5 sinfo --noheader --format=%t 2>/dev/null) == idle ]]; then
    "$@"
    exit
  fi
  sleep 1
done
echo "Slurm did not start:" >&2
tail -n 20 "$state"/*.log >&2
exit 1
