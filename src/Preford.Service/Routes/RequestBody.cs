using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http.Features;
using Preford.Service.Contracts;
using Preford.Service.Guards;

namespace Preford.Service.Routes;

/// <summary>Reads the JSON body of a request. The server limits it to <see cref="ServiceLimits.BodyBytesOf"/>.</summary>
internal static class RequestBody
{
    public const string NotJson = "Send the header Content-Type: application/json.";

    // The shared pool would keep dozens of arrays of each size, which no budget counts.
    private static readonly ArrayPool<byte> LargeBuffers = ArrayPool<byte>.Create(maxArrayLength: 1 << 20, maxArraysPerBucket: 8);

    public static ValueTask<T> ReadAsync<T>(HttpRequest request)
        where T : class => ReadAsync(request, Parse<T>);

    public static ValueTask<string> ReadTextAsync(HttpRequest request) => ReadAsync(request, Encoding.UTF8.GetString);

    private static T Parse<T>(ReadOnlySpan<byte> json)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(json, WireJson.Reading.ShapeOf<T>())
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

        if (ServiceLimits.BodyBytesOf(request) is not ServiceLimits.BodyBytes and int limit)
        {
            request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        }

        if (request.ContentLength >= ServiceLimits.SmallBodyBytes)
        {
            return await ReadLargeAsync(request, start: default, parse);
        }

        byte[] buffer = ArrayPool<byte>.Shared.Rent(ServiceLimits.SmallBodyBytes);
        try
        {
            int length = await request.Body.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false);
            return length < buffer.Length ? parse(Text(buffer.AsSpan(0, length))) : await ReadLargeAsync(request, buffer, parse);
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>Reads the rest of a body within the budget: at its stated length, or else in a buffer that doubles.</summary>
    private static async Task<T> ReadLargeAsync<T>(HttpRequest request, Memory<byte> start, Func<ReadOnlySpan<byte>, T> parse)
    {
        // The room is held until the response ends, since what is parsed from the body lives as long.
        HttpContext context = request.HttpContext;
        var upload = new UploadBudget.Upload(context.RequestServices.GetRequiredService<UploadBudget>());
        context.Response.RegisterForDispose(upload);

        // There is always one byte to spare, for the read that finds the end.
        byte[] buffer = [];
        Memory<byte> room = start;
        try
        {
            int length = start.Length, limit = ServiceLimits.BodyBytesOf(request), read;
            do
            {
                if (length == room.Length)
                {
                    int size = (int)Math.Min(request.ContentLength + 1 ?? 2 * length, limit + 1);
                    await upload.ReserveAsync(Math.Min(size, UploadBudget.LargestShare), context.RequestAborted);
                    byte[] full = buffer;
                    room.CopyTo(buffer = LargeBuffers.Rent(size));
                    room = buffer.AsMemory(0, size);
                    LargeBuffers.Return(full);
                }

                length += read = await upload.ReadAsync(request.BodyReader, room[length..]);
            }
            while (read > 0);

            return parse(Text(buffer.AsSpan(0, length)));
        }
        finally
        {
            LargeBuffers.Return(buffer);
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
