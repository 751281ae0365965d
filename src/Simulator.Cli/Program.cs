using System.Globalization;
using Simulator.Cli;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
return await Application.Run(args, Terminal.OfProcess());
