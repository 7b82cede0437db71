packages:
  - cli
  - registry
  - packages/*
