using System.Globalization;
using Simulator.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var signals = Interruption.CleanUpOnSignals();
var exitCode = await Application.Run(args, Terminal.OfProcess());
GC.KeepAlive(signals);
return exitCode;
