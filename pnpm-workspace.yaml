packages:
  - packages/*
  - apps/*
verifyDepsBeforeRun: install
allowBuilds:
  esbuild: true
  pnpm: true
# Links the packages and the cggl command at the root. With no script in between, "pnpm cggl" stays in the
# current folder and adds nothing to the output.
publicHoistPattern:
  - "@cggl/*"
updateNotifier: false
