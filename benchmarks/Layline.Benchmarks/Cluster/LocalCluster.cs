using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Layline.Benchmarks.Cluster;

/// <summary>Redis and some one-thread workers on loopback, as real processes that end with this. The tests use it too.</summary>
/// <param name="tool">The path of the tool's assembly.</param>
/// <param name="folder">Where the processes run, and the workers keep their inputs.</param>
internal sealed class LocalCluster(string tool, string folder) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly List<Child> _children = [];
    private readonly int _port = FreePort();

    public string Url => $"redis://127.0.0.1:{_port}";

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static void Await(Func<bool> condition, Child child)
    {
        for (long began = Stopwatch.GetTimestamp(); !condition(); Thread.Sleep(10))
        {
            if (Stopwatch.GetElapsedTime(began) > Patience || (child.Process.HasExited && !condition()))
                throw new InvalidOperationException($"Waited in vain, after this:\n{child.Log}");
        }
    }

    public void StartRedis(params string[] options) =>
        Start("redis-server", ["--port", $"{_port}", "--bind", "127.0.0.1", "--save", "", .. options]).AwaitLine("Ready to accept");

    /// <summary>Each has a store of its own, as on another machine.</summary>
    public Child[] StartWorkers(int count)
    {
        Child[] workers = [.. Enumerable.Range(0, count)
            .Select(_ => StartTool("worker", "--cluster", Url, "--threads", "1", "--store", $"store-{_children.Count}"))];
        Array.ForEach(workers, worker => worker.AwaitLine("Ready at"));
        return workers;
    }

    public Child StartTool(params string[] arguments) => Start("dotnet", [tool, .. arguments]);

    public void Dispose()
    {
        foreach (Child child in _children)
        {
            child.Kill();
            child.Process.Dispose();
        }
    }

    private Child Start(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder };
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        _children.Add(new Child(Process.Start(start)!));
        return _children[^1];
    }

    internal sealed class Child
    {
        private readonly ConcurrentQueue<string?> _lines = [];

        public Child(Process process)
        {
            Process = process;
            process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data);
            process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data);
            process.BeginOutputReadLine();
            process.BeginErrorReadLine();
        }

        public Process Process { get; }

        public string Log => string.Join('\n', _lines);

        public void AwaitLine(string words) => Await(() => Log.Contains(words, StringComparison.Ordinal), this);

        public void Kill()
        {
            Process.Kill();
            Process.WaitForExit();
        }
    }
}
