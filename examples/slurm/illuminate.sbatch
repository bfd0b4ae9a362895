#!/bin/sh
# sbatch illuminate.sbatch GAME DIR
#SBATCH --job-name=illuminate
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=32
#SBATCH --time=00:30:00
#SBATCH --requeue

# One rank a node, with a thread for each core. With --resume, a job that is requeued, or submitted again
# after a node has failed, goes on from its last checkpoint.
mpirun --bind-to none vgdlab illuminate "$1" --out "$2" --resume \
    --threads "$SLURM_CPUS_PER_TASK" --batch 1000 --iterations 200
