#!/bin/bash
# One job of a Viscotide sweep. The arguments are a number of array tasks, or "collect"; the folder of Java's options; the
# class-data archive, or "none"; the Java; its class path; and its other arguments.
# Nothing is ever substituted into this file, so no name or path can become shell code.
set -uf
tasks=$1
folder=$2
archive=$3
java=$4
class_path=$5
shift 5

# In the C locale, Java cannot name a file that is not ASCII. It is in that locale too if the job's is not installed.
case $(locale charmap 2>&1) in ANSI* | US-ASCII | *locale*) export LC_ALL=C.UTF-8 ;; esac

# shellcheck source=src/main/resources/org/viscotide/internal/java-options.sh
. "$folder/java-options.sh" || exit 1
choose_java "$java" "$class_path" "$archive" command
java_command+=(-cp "$class_path")

if [[ $tasks == collect ]]; then
  exec "${java_command[@]}" "$@" --collect
fi

# Slurm sends USR1 shortly before the time limit. The task then saves its members and rejoins the queue.
late=
child=
trap 'late=1; [[ -z $child ]] || kill -TERM "$child"' USR1
trap '[[ -z $child ]] || kill -TERM "$child"' TERM
"${java_command[@]}" "$@" --task "$SLURM_ARRAY_TASK_ID/$tasks" --threads "${SLURM_CPUS_PER_TASK:-1}" &
child=$!

# A trapped signal ends a wait early.
while true; do
  wait "$child"
  status=$?
  kill -0 "$child" 2>/dev/null || break
done

# Status 3 is a pause at --wall-time.
if [[ $status == 3 || (-n $late && $status -gt 128) ]]; then
  echo "Out of time: requeueing." >&2
  exec scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit "$status"
