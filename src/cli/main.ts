import { reportFailure } from "./failure.js";
import { runCommand } from "./program.js";

runCommand(process.argv.slice(2))
  .catch(reportFailure)
  .then((code) => {
    process.exitCode = code;
  });
