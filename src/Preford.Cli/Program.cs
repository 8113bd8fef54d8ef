using Preford.Cli;
using Preford.Cli.Output;

if (args is ["order", ..])
{
    Icu.UseIfInstalled();
}

var terminal = Terminal.OfProcess();
using var interruption = new Interruption(terminal);
return Tool.Run(args, terminal, interruption.Token, grace => interruption.Grace = grace);
