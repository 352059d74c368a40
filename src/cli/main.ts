import { runCommand } from "./program.js";
import { reportFailure } from "./terminal/failure.js";

runCommand(process.argv.slice(2))
  .catch(reportFailure)
  .then((code) => {
    process.exitCode = code;
  });
