using System.Buffers;
using System.Text.Json;
using Layline.Passage.Sweeps;

namespace Layline.Formats;

/// <summary>
/// A sweep's finished rows on disk: a line of JSON that names the format and the inputs, then one for each row. Users keep these, so
/// every later release must read version 1. Add keys freely, since a reader passes over those it does not know; never change one.
/// </summary>
internal sealed class SweepJournal : IDisposable
{
    private const string Format = "layline-sweep";
    private const int Version = 1;

    private readonly string _path;
    private readonly FileStream _file;

    private SweepJournal(string path, FileStream file) => (_path, _file) = (path, file);

    /// <summary>The first departure of the run that began the journal.</summary>
    public DateTimeOffset Departure { get; private set; }

    /// <summary>The rows that it held when opened.</summary>
    public List<SweepRow> Rows { get; } = [];

    /// <summary>Opens a journal, or begins one. A file that is anything else is left as it is.</summary>
    /// <exception cref="InputException">It is in use, is no journal, or is that of other inputs.</exception>
    public static SweepJournal Open(string path, string inputs, DateTimeOffset departure)
    {
        FileStream? file = null;
        try
        {
            file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            var journal = new SweepJournal(path, file) { Departure = departure };
            if (file.Length > 0)
                journal.Read(inputs);
            else
                journal.Begin(inputs);
            file = null;
            return journal;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw Unwritable(path, cause);
        }
        finally
        {
            file?.Dispose();
        }
    }

    public void Add(SweepRow row) => Append(json => SweepRowJson.Write(json, row));

    public void Dispose() => _file.Dispose();

    private static InputException Unwritable(string path, Exception cause) =>
        new(Codes.Journal, $"cannot keep the journal {path}: {cause.Message.TrimEnd('.')}. Choose another name or folder.", cause);

    private void Begin(string inputs) => Append(json =>
    {
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        json.WriteString("inputs", inputs);
        json.WriteString("departure", Departure);
    });

    private void Read(string inputs)
    {
        byte[] bytes = new byte[_file.Length <= InputFile.MaxHeldBytes ? _file.Length : 0];
        _file.ReadExactly(bytes);
        int at = 0;
        bool ReadLine(Action<JsonElement> read)
        {
            int length = bytes.AsSpan(at).IndexOf((byte)'\n');
            try
            {
                using var line = JsonDocument.Parse(bytes.AsMemory(at, Math.Max(length, 0)));
                read(line.RootElement);
                return true;
            }
            catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
            {
                return false;
            }
            finally
            {
                at += length + 1;
            }
        }

        if (!ReadLine(head => Check(head, inputs)))
            throw new InputException(Codes.Journal, $"{_path} is not a sweep's journal, and was left as it is. Choose another name.");

        // A row that is damaged, or was cut short by a loss of power, is planned again.
        while (bytes.AsSpan(at).Contains((byte)'\n'))
            ReadLine(row => Rows.Add(SweepRowJson.Read(row)));
        _file.SetLength(at);
        _file.Position = at;
    }

    private void Check(JsonElement head, string inputs)
    {
        if (!head.GetProperty("format").ValueEquals(Format))
            throw new FormatException();
        if (head.GetProperty("version").GetInt32() > Version)
            throw new InputException(Codes.Journal, $"{_path} was written by a later Layline. Upgrade, or choose another name.");
        if (!head.GetProperty("inputs").ValueEquals(inputs))
        {
            throw new InputException(Codes.Journal,
                $"{_path} is the journal of a sweep with other files or options. Give those again, or choose another name.");
        }

        Departure = head.GetProperty("departure").GetDateTimeOffset();
    }

    private void Append(Action<Utf8JsonWriter> fields)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        line.Write("\n"u8);
        try
        {
            _file.Write(line.WrittenSpan);
        }
        catch (IOException cause)
        {
            throw Unwritable(_path, cause);
        }
    }
}
