using System.Runtime.InteropServices;
using Layline.Cli;

using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// The console's own streams drop what is written to a closed pipe, as `layline ... | head` needs.
return Tool.Run(args, new Terminal(Console.OpenStandardOutput(), Console.OpenStandardError(), TimeProvider.System), cancellation.Token);

// A second signal ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}
