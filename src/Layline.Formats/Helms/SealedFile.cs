using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Layline.Formats;

/// <summary>A binary file that knows when it is damaged: a name in ASCII, a version, the contents, and the SHA-256 of all those.</summary>
/// <param name="Magic">The letters with which it begins.</param>
/// <param name="Version">The version that is written, and the newest that is read.</param>
/// <param name="What">What messages call it.</param>
/// <param name="DamagedCode">The code for a file that is damaged.</param>
/// <param name="NewerCode">The code for a file from a later Layline.</param>
/// <param name="Remedy">What to do about damage.</param>
internal sealed record SealedFile(string Magic, int Version, string What, string DamagedCode, string NewerCode, string Remedy)
{
    private const int MaxBytes = 256 << 20;

    public byte[] Seal(Action<BinaryWriter> contents)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Encoding.ASCII.GetBytes(Magic));
        writer.Write(Version);
        contents(writer);
        writer.Write(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        return bytes.ToArray();
    }

    /// <summary>Checks a file, and reads its contents, which must be read to their end.</summary>
    public T Read<T>(Stream file, string name, Func<BinaryReader, T> contents)
    {
        if (file.Length > MaxBytes)
            throw new InputException(Codes.FileTooLarge, $"{name} is over {MaxBytes >> 20} MB, too large for a {What}. {Remedy}");
        byte[] bytes = new byte[file.Length], magic = Encoding.ASCII.GetBytes(Magic);
        try
        {
            file.ReadExactly(bytes);
        }
        catch (IOException cause)
        {
            throw InputFile.Unreadable(name, What, cause);
        }

        if (!bytes.AsSpan().StartsWith(magic) && !magic.AsSpan().StartsWith(bytes))
            throw new InputException(Codes.FileKind, $"{name} is not a {What}: it does not begin with {Magic}. {Remedy}");
        int start = magic.Length + sizeof(int), end = bytes.Length - SHA256.HashSizeInBytes;
        if (end < start || !SHA256.HashData(bytes.AsSpan(0, end)).AsSpan().SequenceEqual(bytes.AsSpan(end)))
            throw Damaged(name, "its checksum is wrong, so it was cut short or changed");
        if (BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(magic.Length)) is var version && version > Version)
            throw Newer(name, $"is of version {version}, and this Layline reads up to version {Version}");

        using var reader = new BinaryReader(new MemoryStream(bytes, start, end - start));
        try
        {
            T read = contents(reader);
            return reader.BaseStream.Position == end - start ? read : throw Damaged(name, "there are bytes after its end");
        }
        catch (Exception cause) when (cause is IOException or FormatException)
        {
            throw Damaged(name, "it ends too soon");
        }
    }

    public InputException Damaged(string name, string cause) => new(DamagedCode, $"the {What} {name} is damaged: {cause}. {Remedy}");

    public InputException Newer(string name, string cause) => new(NewerCode, $"the {What} {name} {cause}. Use a newer Layline.");
}
