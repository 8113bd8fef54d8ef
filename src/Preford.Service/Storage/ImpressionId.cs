using System.Buffers.Binary;
using System.Buffers.Text;
using System.Security.Cryptography;

namespace Preford.Service.Storage;

/// <summary>The key of an impression. A replica makes one without the database, and it cannot be guessed.</summary>
/// <param name="Model">The model's id. A later model of the same name has another.</param>
/// <param name="ShownAt">The time. It puts new rows at the end of the index, and expiring ones at its start.</param>
/// <param name="Nonce">Random.</param>
internal readonly record struct ImpressionId(long Model, long ShownAt, long Nonce)
{
    private const int Bytes = 3 * sizeof(long);

    public static ImpressionId New(long model, long now) => new(model, now, RandomBits());

    public static long RandomBits() => BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long)));

    /// <summary>Null if the text is not one that <see cref="ToString"/> wrote.</summary>
    public static ImpressionId? Parse(string text)
    {
        if (text.Length != Base64Url.GetEncodedLength(Bytes) || !Base64Url.IsValid(text, out int length) || length != Bytes)
        {
            return null;
        }

        byte[] bytes = Base64Url.DecodeFromChars(text);
        return new(Part(0), Part(1), Part(2));

        long Part(int index) => BinaryPrimitives.ReadInt64BigEndian(bytes.AsSpan(index * sizeof(long)));
    }

    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[Bytes];
        BinaryPrimitives.WriteInt64BigEndian(bytes, Model);
        BinaryPrimitives.WriteInt64BigEndian(bytes[sizeof(long)..], ShownAt);
        BinaryPrimitives.WriteInt64BigEndian(bytes[(2 * sizeof(long))..], Nonce);
        return Base64Url.EncodeToString(bytes);
    }
}
