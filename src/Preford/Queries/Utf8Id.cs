using System.Text;

namespace Preford.Rankings;

/// <summary>An id that was read from a file: a slice of its ranking's text.</summary>
internal readonly struct Utf8Id(byte[] buffer, int start, int length) : IItemId<Utf8Id>
{
    public ReadOnlySpan<byte> Bytes => new(buffer, start, length);

    public string Text => Encoding.UTF8.GetString(Bytes);

    public static Utf8Id From(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return new(bytes, 0, bytes.Length);
    }

    public bool Equals(Utf8Id other) => Bytes.SequenceEqual(other.Bytes);

    public override bool Equals(object? obj) => obj is Utf8Id other && Equals(other);

    public int CompareTo(Utf8Id other) => Bytes.SequenceCompareTo(other.Bytes);

    public override int GetHashCode() => IdHash.Of(Bytes);
}
