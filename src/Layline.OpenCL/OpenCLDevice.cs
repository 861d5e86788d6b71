using Layline.Course;
using Layline.Course.Grid;
using Layline.Course.Splines;
using Silk.NET.OpenCL;

namespace Layline.OpenCL;

/// <summary>
/// An OpenCL device, for <see cref="CoursePlanner.Device"/>. It keeps its compiled kernels until it is disposed of, and may be shared
/// between plans.
/// </summary>
public sealed unsafe class OpenCLDevice : CourseDevice, IGridDevice, ISplineDevice, IDisposable
{
    private readonly Lock _opening = new();
    private readonly Dictionary<string, nint> _programs = [];
    private nint _context;

    private OpenCLDevice(CL api, nint platform, nint id)
    {
        (Api, Id) = (api, id);
        Platform = Driver.Text((size, value, needed) => api.GetPlatformInfo(platform, PlatformInfo.Name, size, value, needed));
        Name = Driver.Text((size, value, needed) => api.GetDeviceInfo(id, DeviceInfo.Name, size, value, needed));
        IsGpu = (Info<ulong>(DeviceInfo.Type) & (ulong)DeviceType.Gpu) != 0;
        (ComputeUnits, MemoryBytes) = (Info<int>(DeviceInfo.MaxComputeUnits), Info<long>(DeviceInfo.GlobalMemSize));
    }

    /// <summary>What its driver calls it.</summary>
    public string Name { get; }

    /// <summary>The name of its driver.</summary>
    public string Platform { get; }

    /// <summary>Whether it is a graphics processor.</summary>
    public bool IsGpu { get; }

    internal int ComputeUnits { get; }

    internal long MemoryBytes { get; }

    internal CL Api { get; }

    internal nint Id { get; }

    internal nint Context
    {
        get
        {
            lock (_opening)
            {
                (nint id, int status) = (Id, 0);
                _context = _context != 0 ? _context : Api.CreateContext((nint*)null, 1, &id, null, null, &status);
                Driver.Check(status, "open");
                return _context;
            }
        }
    }

    /// <summary>Every device that can compile kernels, graphics processors first. None if OpenCL is not installed.</summary>
    public static IReadOnlyList<OpenCLDevice> All()
    {
        const int Most = 64;
        nint* platforms = stackalloc nint[Most], ids = stackalloc nint[Most];
        uint platformCount = 0, count = 0;
        if (Driver.Api is not { } api || api.GetPlatformIDs(Most, platforms, &platformCount) != 0)
            return [];
        List<OpenCLDevice> devices = [];
        foreach (nint platform in new Span<nint>(platforms, (int)Math.Min(platformCount, Most)))
        {
            if (api.GetDeviceIDs(platform, DeviceType.All, Most, ids, &count) != 0)
                continue;
            foreach (nint id in new Span<nint>(ids, (int)Math.Min(count, Most)))
                devices.Add(new OpenCLDevice(api, platform, id));
        }

        return [.. devices.Where(device => device.Info<int>(DeviceInfo.Available) * device.Info<int>(DeviceInfo.CompilerAvailable) != 0)
            .OrderByDescending(device => device.IsGpu)];
    }

    /// <summary>The first of <see cref="All"/>.</summary>
    /// <exception cref="InputException">There is none. The message says what to install.</exception>
    public static OpenCLDevice First() => All() is [var first, ..]
        ? first
        : throw new InputException(Codes.Device, $"no OpenCL device was found. {Driver.Remedy} Or plan on the CPU, as by default.");

    /// <summary>Frees its kernels. No plan may be using it.</summary>
    public void Dispose()
    {
        foreach (nint program in _programs.Values)
            Api.ReleaseProgram(program);
        if (_context != 0)
            Api.ReleaseContext(_context);
        _programs.Clear();
        _context = 0;
    }

    IDeviceStep IGridDevice.Open(GridCourse grid, int mostNodes) => new GridStep(this, grid, mostNodes);

    ISurrogateKernel ISplineDevice.Load(CourseTables tables, int mostFloats)
    {
        var run = new DeviceRun(this, ["Sailing.cl", "Spline.cl"]);
        try
        {
            return new SplineKernel(run, tables, mostFloats);
        }
        catch (InputException)
        {
            run.Dispose();
            throw;
        }
    }

    /// <summary>The program made of some embedded <c>.cl</c> files, in order. It is compiled once for each set of options.</summary>
    internal nint Program(string[] files, string options)
    {
        string key = $"{string.Join(' ', files)} {options}";
        lock (_opening)
            return _programs.TryGetValue(key, out nint program) ? program : _programs[key] = Compile(files, options);
    }

    private static string Source(string file)
    {
        using var reader = new StreamReader(typeof(OpenCLDevice).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }

    private nint Compile(string[] files, string options)
    {
        (nint id, int status) = (Id, 0);
        byte[] source = System.Text.Encoding.UTF8.GetBytes(string.Join('\n', files.Select(Source)) + '\0');
        nint program;
        fixed (byte* text = source)
            program = Api.CreateProgramWithSource(Context, 1, &text, (nuint*)null, &status);
        Driver.Check(status, "read a kernel");
        if (Api.BuildProgram(program, 1, &id, options, null, null) == 0)
            return program;
        string log = Driver.Text((size, value, needed) =>
            Api.GetProgramBuildInfo(program, Id, ProgramBuildInfo.BuildLog, size, value, needed));
        Api.ReleaseProgram(program);
        throw new InputException(Codes.Device, $"{Name} cannot compile Layline's kernels. Use another device or the CPU. It says: {log}");
    }

    private T Info<T>(DeviceInfo property)
        where T : unmanaged
    {
        T value = default;
        Driver.Check(Api.GetDeviceInfo(Id, property, (nuint)sizeof(T), &value, null), "describe itself");
        return value;
    }
}
