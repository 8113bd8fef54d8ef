using System.IO.MemoryMappedFiles;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Preford.Search.Vectors;

/// <summary>A file of passages' vectors, mapped into memory: a header, and then a row and a vector for each passage.</summary>
/// <remarks>
/// Numbers are little-endian. A last record that is not whole is ignored, so a killed writer's file can be read.
/// </remarks>
internal sealed unsafe class VectorFile : IDisposable
{
    private readonly MemoryMappedViewAccessor _view;
    private readonly byte* _records;
    private readonly long _stride;

    private VectorFile(FileStream file, VectorHeader header)
    {
        (Header, _stride) = (header, header.RecordBytes);
        Count = (int)((file.Length - sizeof(VectorHeader)) / _stride);
        using var map = MemoryMappedFile.CreateFromFile(
            file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
        _view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        _records = (byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle() + _view.PointerOffset + sizeof(VectorHeader);
    }

    public VectorHeader Header { get; }

    public int Count { get; }

    /// <summary>Null if the file is not one of this model's vectors.</summary>
    public static VectorFile? Open(string path, EmbeddingModel model)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        VectorHeader header = default;
        file.ReadAtLeast(new(&header, sizeof(VectorHeader)), sizeof(VectorHeader), throwOnEndOfStream: false);
        return header.Dimensions is > 0 and <= SearchLimits.Dimensions && file.Length >= sizeof(VectorHeader)
            && header == VectorHeader.Of(model, header.Dimensions)
                ? new(file, header)
                : null;
    }

    public static void Write(Stream file, VectorHeader header) => file.Write(new(&header, sizeof(VectorHeader)));

    public static void Write(Stream file, PassageRow row, ReadOnlySpan<float> vector)
    {
        row = row with { Checksum = ChecksumOf(vector) };
        file.Write(new(&row, sizeof(PassageRow)));
        file.Write(MemoryMarshal.AsBytes(vector));
    }

    /// <summary>The first 128 bits of a text's SHA-256.</summary>
    public static UInt128 KeyOf(string text) => MemoryMarshal.Read<UInt128>(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public ref readonly PassageRow RowAt(int passage) => ref *(PassageRow*)At(passage);

    public ReadOnlySpan<float> VectorAt(int passage) => new(At(passage) + sizeof(PassageRow), Header.Dimensions);

    public bool IsWhole(int passage) => RowAt(passage).Checksum == ChecksumOf(VectorAt(passage));

    /// <summary>Nothing may be reading it.</summary>
    public void Dispose() => _view.Dispose();

    private static uint ChecksumOf(ReadOnlySpan<float> vector)
    {
        uint checksum = uint.MaxValue;
        foreach (uint bits in MemoryMarshal.Cast<float, uint>(vector))
        {
            checksum = BitOperations.Crc32C(checksum, bits);
        }

        return checksum;
    }

    private byte* At(int passage) =>
        (uint)passage < (uint)Count ? _records + passage * _stride : throw new ArgumentOutOfRangeException(nameof(passage));
}

/// <param name="Model">The key of the model's name.</param>
/// <param name="Magic">Marks the kind of file.</param>
/// <param name="Version">Of this layout.</param>
/// <param name="Dimensions">Of each vector.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4, Size = Bytes)]
internal readonly record struct VectorHeader(UInt128 Model, long Magic, int Version, int Dimensions)
{
    public const int Bytes = 32;

    public long RecordBytes => PassageRow.Bytes + sizeof(float) * Dimensions;

    public static VectorHeader Of(EmbeddingModel model, int dimensions) =>
        new(VectorFile.KeyOf(model.Name), MemoryMarshal.Read<long>("prefvecs"u8), Version: 1, dimensions);
}

/// <param name="Key">Of the text that was embedded.</param>
/// <param name="Document">Its number in the index. It never falls from one row to the next.</param>
/// <param name="Start">Where the passage starts in the body.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Checksum">The CRC-32C of the vector.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4, Size = Bytes)]
internal readonly record struct PassageRow(UInt128 Key, int Document, int Start, int End, uint Checksum = 0)
{
    public const int Bytes = 32;
}
