namespace Preford.Rankings;

/// <summary>An id that a caller of the library gave.</summary>
internal readonly record struct StringId(string Text) : IItemId<StringId>
{
    public static StringId From(string text) => new(text);

    public bool Equals(StringId other) => Text == other.Text;

    public int CompareTo(StringId other) => ByteOrder.Instance.Compare(Text, other.Text);

    public override int GetHashCode() => IdHash.Of(Text);
}
