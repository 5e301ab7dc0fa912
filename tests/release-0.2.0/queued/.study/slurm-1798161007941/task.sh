#!/bin/sh
exec >'@FOLDER@/queued/.study/slurm-1798161007941/'"$SLURM_ARRAY_TASK_ID.log" 2>&1
cd '@FOLDER@' || true
export PULSEBENCH_JAVA_OPTS="-Xmx3072m ${PULSEBENCH_JAVA_OPTS:-}"
exec '@HOME@/bin/pulsebench' study '@FOLDER@/queued/.study/slurm-1798161007941/slurm-plan.json' --out '@FOLDER@/queued'
