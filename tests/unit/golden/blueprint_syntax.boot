import parts/habits.blp
