(* Tests JB and JF on your machine. Build the library with "make -C standalone", and then Get this
   file, or run "wolframscript -file SelfTest.wl". *)

Get[FileNameJoin[{DirectoryName[$InputFileName], "ThermalFuncs.wl"}]];

Module[{reference, near, x, checks, failures},
  (* The function, the order of the derivative, y^2 and the value, by tools/reference/oracle.py. *)
  reference = {
    {JB, 0, 100, -0.0021509975248053123},
    {JF, 0, 100, 0.0021509658770872398},
    {JB, 0, -10, -1.0330155066699846},
    {JF, 0, -1000, -99.493271962412943},
    {JB, 1, 4, 0.14659860426916992},
    {JF, 1, -5, -0.34859462159153352},
    {JB, 2, 4, -0.031616077753895461},
    {JF, 2, 100, 0.0000044448720534275135},
    {JB, 3, -10, 0.0090474089755757545},
    {JF, 3, 4, -0.0073994008816970851}
  };
  near[a_, b_, tolerance_] := TrueQ[Abs[a - b] <= tolerance Abs[b]];

  checks = {
    "reference values" ->
      Apply[And, Apply[near[#1[#3, derivative -> #2], #4, 10^-14] &, reference, {1}]],
    "the values at 0" -> near[JB[0], -Pi^4/45, 10^-14] && near[JF[0], 7 Pi^4/360, 10^-14],
    "infinite derivatives" -> {JB''[0], JF''[0]} === {-Infinity, Infinity},
    "lists" -> JB[{{100, -10}, {x}, {}}] === {{JB[100], JB[-10]}, {JB[x]}, {}},
    "symbols" -> Head[JB[x]] === JB,
    "three ways to write a derivative" -> D[JB[x], x] === JB'[x] === JB[x, derivative -> 1],
    "the chain rule" -> near[D[JB[x^2], x] /. x -> 2, 4 JB[4, derivative -> 1], 10^-14],
    "the Bessel sum" -> near[JB[100., absError -> 1*^-10], JB[100], 10^-6],
    "the fast Bessel sum" -> near[JF[100, fast -> True], JF[100], 0.3],
    "a missed tolerance" -> Quiet[Check[JB[1, maxN -> 1], "told", JB::status]] === "told",
    "a bad option" -> Quiet[JB[1, derivative -> 4]] === $Failed
  };
  failures = Cases[checks, (name_ -> Except[True]) :> name];
  If[failures === {},
    Print["All ", Length[checks], " checks passed."],
    Print["These checks failed: ", failures]]]
