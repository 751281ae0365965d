using System.Globalization;
using Simulator.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
return await Application.Run(args, Terminal.OfProcess());
