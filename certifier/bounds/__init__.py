"""Best-possible bounds for any sum of volumes, under any conditions: one LP on a grid."""
