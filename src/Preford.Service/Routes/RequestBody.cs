using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Preford.Service.Contracts;

namespace Preford.Service.Routes;

/// <summary>Reads the JSON body of a request. The server limits it to <see cref="ServiceLimits.BodyBytes"/>.</summary>
internal static class RequestBody
{
    public const string NotJson = "Send the header Content-Type: application/json.";

    public static ValueTask<T> ReadAsync<T>(HttpRequest request)
        where T : class => ReadAsync(request, Parse<T>);

    public static ValueTask<string> ReadTextAsync(HttpRequest request) => ReadAsync(request, Encoding.UTF8.GetString);

    private static T Parse<T>(ReadOnlySpan<byte> json)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json, WireJson.Reading)
                ?? throw new InvalidInputException("The body is null. Give a JSON object.");
        }
        catch (JsonException fault)
        {
            throw new InvalidInputException(BindingErrors.OfBody(fault, json, typeof(T)), fault);
        }
    }

    private static async ValueTask<T> ReadAsync<T>(HttpRequest request, Func<ReadOnlySpan<byte>, T> parse)
    {
        // A browser sends this type across sites only after a CORS preflight, which fails. That also guards against forged posts.
        if (request.ContentType != "application/json" && !request.HasJsonContentType())
        {
            throw new RefusalException(StatusCodes.Status415UnsupportedMediaType, NotJson);
        }

        // The buffer grows as bytes arrive. Content-Length is not trusted.
        byte[] buffer = ArrayPool<byte>.Shared.Rent(32 << 10);
        try
        {
            int length = 0;
            while (await request.Body.ReadAsync(buffer.AsMemory(length)) is > 0 and int read)
            {
                length += read;
                if (length == buffer.Length)
                {
                    byte[] full = buffer;
                    full.CopyTo(buffer = ArrayPool<byte>.Shared.Rent(2 * length), 0);
                    ArrayPool<byte>.Shared.Return(full);
                }
            }

            return parse(Text(buffer.AsSpan(0, length)));
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>Checks the encoding. UTF-16 can pass as UTF-8, so a zero in the first two bytes is refused too.</summary>
    private static ReadOnlySpan<byte> Text(ReadOnlySpan<byte> body) =>
        body.IsEmpty ? throw new InvalidInputException("The body is empty. Give a JSON object.")
        : !Utf8.IsValid(body) || body is [0, ..] or [_, 0, ..]
            ? throw new InvalidInputException("The body is not UTF-8. Send it in that encoding, uncompressed.")
        : body.StartsWith(Encoding.UTF8.Preamble) ? body[Encoding.UTF8.Preamble.Length..]
        : body;
}
