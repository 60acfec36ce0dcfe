(* The thermal functions JB and JF, for Mathematica 13.3 or later. They call the C library, which
   "make -C standalone" builds. Load this file with Get. Licence: GPL (>= 3). *)

BeginPackage["ThermalFuncs`"];

JB::usage = "JB[ysq] gives the bosonic thermal function of ysq = y^2, at machine precision.";
JF::usage = "JF[ysq] gives the fermionic thermal function of ysq = y^2, at machine precision.";
derivative::usage = "derivative is an option for JB and JF: the order of the derivative, 0 to 3.";
absError::usage = "absError is an option for JB and JF: the absolute tolerance of the Bessel sum.";
relError::usage = "relError is an option for JB and JF: the relative tolerance of the Bessel sum.";
maxN::usage = "maxN is an option for JB and JF: the most terms in the Bessel sum.";
fast::usage = "fast is an option for JB and JF: True uses asymptotic forms in the Bessel sum.";
$ThermalFuncsLibrary::usage = "$ThermalFuncsLibrary is the file name of the C library.";

Begin["`Private`"];

(* The library *)

folder = ParentDirectory[DirectoryName[$InputFileName]];
extension = Switch[$OperatingSystem, "Windows", "dll", "MacOSX", "dylib", _, "so"];
If[!StringQ[$ThermalFuncsLibrary],
  $ThermalFuncsLibrary = FileNameJoin[{folder, "build", "libthermalfuncs." <> extension}]];

(* As in thermalfuncs.h. *)
constant["THERMALFUNCS_BOSON"] = 0;
constant["THERMALFUNCS_FERMION"] = 1;
constant["THERMALFUNCS_OK"] = 0;
constant["THERMALFUNCS_INACCURATE"] = 1;
constant["THERMALFUNCS_LARGEST_MAX_N"] = 1000000;
doubles = TypeSpecifier["RawPointer"]["CDouble"];
text = TypeSpecifier["RawPointer"]["UnsignedInteger8"];
signature["thermalfuncs_j_array"] = {"CInt", "CInt", "CSizeT", doubles, doubles} -> "CInt";
signature["thermalfuncs_bessel"] =
  {"CInt", "CInt", "CDouble", "CDouble", "CDouble", "CInt", "CInt", doubles} -> "CInt";
signature["thermalfuncs_status_message"] = {"CInt"} -> text;

SetAttributes[fail, HoldFirst];
fail[message_, details___] := (Message[message, details]; Throw[$Failed, failed]);

(* Only a function that has loaded is remembered, so the library can be built later. *)
load[f_, name_] := Module[{loaded},
  If[$VersionNumber < 13.3, fail[f::oldver]];
  If[FileExistsQ[$ThermalFuncsLibrary],
    loaded = ForeignFunctionLoad[$ThermalFuncsLibrary, name, signature[name]]];
  If[Head[loaded] =!= ForeignFunction, fail[f::nolib, $ThermalFuncsLibrary, folder]];
  load[f, name] = loaded];

(* After an inaccurate result there is still an estimate. *)
checkStatus[f_, status_] := If[status =!= constant["THERMALFUNCS_OK"],
  Message[f::status, RawMemoryImport[load[f, "thermalfuncs_status_message"][status], "String"]];
  If[status =!= constant["THERMALFUNCS_INACCURATE"], Throw[$Failed, failed]]];

statistics[JB] = constant["THERMALFUNCS_BOSON"];
statistics[JF] = constant["THERMALFUNCS_FERMION"];

defaultMethod[f_, order_, ysq_List] := Module[{call = load[f, "thermalfuncs_j_array"], buffer},
  buffer = RawMemoryExport[ysq, "CDouble"];
  checkStatus[f, call[statistics[f], order, Length[ysq], buffer, buffer]];
  RawMemoryImport[buffer, {"List", Length[ysq]}]];

besselSum[f_, order_, ysq_List, {abs_, rel_, terms_, isFast_}] :=
  Module[{call = load[f, "thermalfuncs_bessel"], buffer},
    buffer = RawMemoryAllocate["CDouble"];
    Table[
      checkStatus[f, call[statistics[f], order, y, abs, rel, terms, Boole[isFast], buffer]];
      RawMemoryRead[buffer],
      {y, ysq}]];

(* Arguments and options *)

realQ[x_] := NumericQ[x] && Head[N[x]] === Real;
wholeQ[n_, largest_] := IntegerQ[n] && 0 <= n <= largest;
machineReal[x_] := N[x, MachinePrecision];
toleranceQ[x_] := realQ[x] && x >= 0 && MachineNumberQ[machineReal[x]];

(* Machine reals have no infinity, so the library is not asked for one. It gets the arguments for
   which this gives None. *)
singularValue[f_, order_, y_] := Which[
  !MachineNumberQ[y] || (order == 3 && 0 < Abs[y] < 10^-200), fail[f::range, y],
  order >= 2 && y == 0, If[f === JB, -1, 1] (-1)^order Infinity,
  True, None];

values[f_, arguments_List, options_List] := Catch[
  Module[{order, abs, rel, terms, isFast, ysq = machineReal[arguments], singular, results},
    {order, abs, rel, terms, isFast} =
      OptionValue[f, options, {derivative, absError, relError, maxN, fast}];
    If[!wholeQ[order, 3], fail[f::option, derivative, "0, 1, 2 or 3"]];
    singular = Map[singularValue[f, order, #] &, ysq];
    ysq = MapThread[If[#1 === None, #2, 1.] &, {singular, ysq}];
    results = If[{abs, rel, terms, isFast} === {Automatic, Automatic, Automatic, False},
      defaultMethod[f, order, ysq],
      besselSum[f, order, ysq, besselOptions[f, order, abs, rel, terms, isFast]]];
    MapThread[If[#1 === None, #2, #1] &, {singular, results}]],
  failed];

besselOptions[f_, order_, absGiven_, relGiven_, termsGiven_, isFast_] := With[{
    abs = Replace[absGiven, Automatic -> 10^-7], rel = Replace[relGiven, Automatic -> 10^-7],
    terms = Replace[termsGiven, Automatic -> 10000]},
  If[!toleranceQ[abs], fail[f::option, absError, "a number that is not negative"]];
  If[!toleranceQ[rel], fail[f::option, relError, "a number that is not negative"]];
  If[!wholeQ[terms, constant["THERMALFUNCS_LARGEST_MAX_N"]],
    fail[f::option, maxN, "an integer from 0 to 10^6"]];
  If[!BooleanQ[isFast], fail[f::option, fast, "True or False"]];
  If[isFast && order > 0, fail[f::option, derivative, "0 with fast -> True"]];
  If[order > 2, fail[f::option, derivative, "0, 1 or 2 with absError, relError or maxN"]];
  {machineReal[abs], machineReal[rel], terms, isFast}];

(* JB and JF *)

define[f_] := (
  f::oldver = "This needs Mathematica 13.3 or later.";
  f::nolib = "The library `1` cannot be loaded. Build it with: make -C \"`2`\"";
  f::status = "The library reports: `1`.";
  f::option = "The option `1` must be `2`.";
  f::range = "The argument `1`, or the result, is outside the range of machine numbers.";
  Options[f] = {
    derivative -> 0, absError -> Automatic, relError -> Automatic, maxN -> Automatic, fast -> False};
  SetAttributes[f, NHoldRest];

  f[ysq_?realQ, options : OptionsPattern[]] :=
    Replace[values[f, {ysq}, {options}], {value_} :> value];
  f[ysq_List, options : OptionsPattern[]] :=
    If[ysq =!= {} && VectorQ[ysq, realQ], values[f, ysq, {options}], Map[f[#, options] &, ysq]];

  (* D[JB[x], x], JB'[x] and JB[x, derivative -> 1] all stay as JB'[x] until x is a number. *)
  f[ysq_, derivative -> order_Integer?NonNegative] /; !realQ[ysq] && !ListQ[ysq] :=
    Derivative[order][f][ysq];
  Derivative[order_Integer?Positive][f][ysq_?realQ | ysq_List] := f[ysq, derivative -> order];
  Derivative[order_Integer?Positive, 0 ..][f][ysq_, options__Rule] :=
    f[ysq, derivative -> order + OptionValue[f, {options}, derivative], options];
);

define[JB];
define[JF];

End[];
EndPackage[];
