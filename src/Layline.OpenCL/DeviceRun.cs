using Silk.NET.OpenCL;

namespace Layline.OpenCL;

/// <summary>Memory on a device. It lasts as long as its <see cref="DeviceRun"/>.</summary>
internal readonly record struct DeviceBuffer(nint Handle);

/// <summary>One search's use of a device: a queue that runs in order, and the buffers and kernels that go with it.</summary>
internal sealed unsafe class DeviceRun : IDisposable
{
    private readonly CL _api;
    private readonly nint _context, _program, _queue;
    private readonly Dictionary<string, nint> _kernels = [];
    private readonly List<nint> _buffers = [];

    /// <summary>See <see cref="OpenCLDevice.Program"/>.</summary>
    public DeviceRun(OpenCLDevice device, string[] files, string options = "")
    {
        int status;
        (_api, _context, _program) = (device.Api, device.Context, device.Program(files, options));
        _queue = _api.CreateCommandQueue(_context, device.Id, CommandQueueProperties.None, &status);
        Driver.Check(status, "make a queue");
    }

    /// <summary>Room for some values, which are not set.</summary>
    public DeviceBuffer Allocate<T>(long count)
        where T : unmanaged
    {
        int status;
        nint handle = _api.CreateBuffer(_context, MemFlags.ReadWrite, (nuint)(Math.Max(count, 1) * sizeof(T)), null, &status);
        Driver.Check(status, "allocate memory");
        _buffers.Add(handle);
        return new DeviceBuffer(handle);
    }

    public DeviceBuffer Upload<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        DeviceBuffer buffer = Allocate<T>(values.Length);
        Write(buffer, values);
        return buffer;
    }

    public void Write<T>(DeviceBuffer buffer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        if (values.IsEmpty)
            return;
        nuint size = (nuint)values.Length * (nuint)sizeof(T);
        fixed (T* start = values)
            Driver.Check(_api.EnqueueWriteBuffer(_queue, buffer.Handle, true, 0, size, start, 0, (nint*)null, (nint*)null), "take data");
    }

    /// <summary>Waits for the kernels before it.</summary>
    public void Read<T>(DeviceBuffer buffer, Span<T> values)
        where T : unmanaged
    {
        if (values.IsEmpty)
            return;
        nuint size = (nuint)values.Length * (nuint)sizeof(T);
        fixed (T* start = values)
            Driver.Check(_api.EnqueueReadBuffer(_queue, buffer.Handle, true, 0, size, start, 0, (nint*)null, (nint*)null), "give data");
    }

    /// <summary>Queues a kernel over a count of work items. Each argument is a <see cref="DeviceBuffer"/>, an int or a float.</summary>
    public void Launch(string name, long items, params ReadOnlySpan<object> arguments)
    {
        if (!_kernels.TryGetValue(name, out nint kernel))
        {
            int status;
            kernel = _api.CreateKernel(_program, name, &status);
            Driver.Check(status, $"find {name}");
            _kernels[name] = kernel;
        }

        int Set<T>(int index, T value)
            where T : unmanaged => _api.SetKernelArg(kernel, (uint)index, (nuint)sizeof(T), &value);
        for (int n = 0; n < arguments.Length; n++)
        {
            Driver.Check(arguments[n] switch
            {
                DeviceBuffer buffer => Set(n, buffer.Handle),
                int whole => Set(n, whole),
                var number => Set(n, (float)number),
            }, $"take argument {n} of {name}");
        }

        nuint size = (nuint)items;
        Driver.Check(_api.EnqueueNdrangeKernel(_queue, kernel, 1, (nuint*)null, &size, (nuint*)null, 0, (nint*)null, (nint*)null), "run");
    }

    public void Dispose()
    {
        _api.Finish(_queue);
        foreach (nint kernel in _kernels.Values)
            _api.ReleaseKernel(kernel);
        foreach (nint buffer in _buffers)
            _api.ReleaseMemObject(buffer);
        _api.ReleaseCommandQueue(_queue);
    }
}
