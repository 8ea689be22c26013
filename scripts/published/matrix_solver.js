// `node matrix_solver.js NAME` answers `linematch check --matrix --batch` with a package from npm.

const solvers = {
  munkres: (costs) => require("munkres").munkres(costs),
  "linear-sum-assignment": (costs) => {
    const { linearSumAssignment } = require("linear-sum-assignment");
    const { rowAssignments } = linearSumAssignment(costs, { maximaze: false });
    return [...rowAssignments.entries()].filter(([, column]) => column >= 0);
  },
};

// Neither has a way to say that no assignment avoids the infinite costs.
function answer(costs) {
  const pairs = solvers[process.argv[2]](costs.map((row) => [...row]));
  const isForbidden = pairs.some(([row, column]) => costs[row][column] === Infinity);
  return isForbidden ? ["infeasible"] : pairs.map(([row, column]) => `${row + 1} ${column + 1}`);
}

let rows = [];
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  if (line !== "end") {
    rows.push(line.split(" ").filter(Boolean).map((word) => (word === "inf" ? Infinity : Number(word))));
    return;
  }
  console.log([...answer(rows.slice(1)), "end"].join("\n"));
  rows = [];
});
