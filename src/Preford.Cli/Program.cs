using Preford.Cli;
using Preford.Cli.Output;

using var interruption = new Interruption();
return Tool.Run(args, Terminal.OfProcess(), interruption.Token);
