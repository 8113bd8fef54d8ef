namespace Preford.Rankings;

/// <summary>An item's id in the encoding that it came in, so that pooling never has to convert it.</summary>
/// <remarks>Ids are opaque text, and compare in <see cref="ByteOrder"/>.</remarks>
internal interface IItemId<TSelf> : IEquatable<TSelf>, IComparable<TSelf>
    where TSelf : struct, IItemId<TSelf>
{
    static abstract TSelf From(string text);

    string Text { get; }
}
