using LxConformance.Cli;
using LxConformance.Cli.Shell;

return CommandHost.Run(CommandTree.Build(), args);
