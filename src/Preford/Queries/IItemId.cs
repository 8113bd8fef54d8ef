using System.Text;

namespace Preford.Rankings;

/// <summary>An item's id in the encoding that it came in, so that pooling never has to convert it.</summary>
/// <remarks>Ids are opaque text, and compare in <see cref="ByteOrder"/>.</remarks>
internal interface IItemId<TSelf> : IEquatable<TSelf>, IComparable<TSelf>
    where TSelf : struct, IItemId<TSelf>
{
    static abstract TSelf From(string text);

    string Text { get; }
}

/// <summary>An id that a caller of the library gave.</summary>
internal readonly record struct StringId(string Text) : IItemId<StringId>
{
    // Hashing an id as it is read overlaps that work with the calls of the caller's delegate.
    private readonly int _hash = IdHash.Of(Text);

    public string Text { get; } = Text;

    public static StringId From(string text) => new(text);

    public bool Equals(StringId other) => Text == other.Text;

    public int CompareTo(StringId other) => ByteOrder.Instance.Compare(Text, other.Text);

    public override int GetHashCode() => _hash;
}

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
