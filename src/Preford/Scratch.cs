using System.Buffers;

namespace Preford;

/// <summary>Working memory borrowed from the shared array pool. It starts with arbitrary content.</summary>
internal readonly ref struct Scratch<T>
    where T : unmanaged
{
    private readonly T[] _array;

    public Scratch(int length)
    {
        _array = ArrayPool<T>.Shared.Rent(length);
        Span = _array.AsSpan(0, length);
    }

    public Span<T> Span { get; }

    public void Dispose() => ArrayPool<T>.Shared.Return(_array);
}
