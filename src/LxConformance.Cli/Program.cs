using LxConformance.Cli;
using LxConformance.Cli.Shell;

EmbeddedSerialLibrary.Offer();
return CommandHost.Run(CommandTree.Build(), args);
