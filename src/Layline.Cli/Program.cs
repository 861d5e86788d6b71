using System.Runtime.InteropServices;
using Layline.Cli;

using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// The console's own streams drop what is written to a closed pipe, as `layline ... | head` needs.
var terminal = new Terminal(Console.OpenStandardOutput(), Console.OpenStandardError(), TimeProvider.System);
return Tool.Run(args, terminal with { IsWatched = () => !Console.IsErrorRedirected }, cancellation.Token);

// A second signal ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}
