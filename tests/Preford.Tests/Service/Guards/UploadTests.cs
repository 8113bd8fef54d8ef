using System.IO.Pipelines;
using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using Preford.Service;
using Preford.Service.Guards;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Guards;

/// <summary>The figures are those of docs/serve.md.</summary>
public sealed class UploadTests : IDisposable
{
    private const int Large = 3_900_000;
    private const string Small = """{"rankings": {"a": [{"id": "x"}]}}""";

    private static readonly byte[] Spaces = Encoding.ASCII.GetBytes(new string(' ', Large));

    private readonly FakeTimeProvider _clock = new(DateTimeOffset.UtcNow);
    private readonly List<TcpClient> _clients = [];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _clients.ForEach(client => client.Dispose());

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Requests_go_on_beside_200_stalled_uploads_in_a_heap_of_512_MiB(bool isChunked)
    {
        using var folder = new TempFolder();
        using Replica replica = await Replica.StartAsync(
            "env", "DOTNET_GCHeapHardLimit=0x20000000",
            ToolUnderTest.Program, "serve", "--urls=http://127.0.0.1:0", $"--db={folder.Root}/db");

        Task stalling = Task.WhenAll(Seeded.Many(200, _ => StallAsync(Connect(replica.Url), isChunked)));
        do
        {
            (await replica.PostAsync("/v1/rank", new { rankings = new { a = Seeded.Many(5, id => new { id }) } })).Ok();
        }
        while (await Task.WhenAny(stalling, Task.Delay(100, Cancellation)) != stalling);

        await stalling;
        (await replica.GetAsync("/readyz")).Ok();
        Assert.DoesNotContain("Exception", replica.Log);
    }

    [Fact]
    public async Task Large_uploads_leave_room_for_smaller_ones_and_give_it_up_once_they_stall()
    {
        await using RunningService service = await StartFullAsync();

        (await service.PostAsync("/v1/rank", Small.PadRight(2 << 20))).Succeeded();

        Task<Reply> waiting = service.PostAsync("/v1/rank", Small.PadRight(Large));
        Assert.NotSame(waiting, await Task.WhenAny(waiting, Task.Delay(300, Cancellation)));
        while (await Task.WhenAny(waiting, Task.Delay(1_000, Cancellation)) != waiting)
        {
            _clock.Advance(TimeSpan.FromSeconds(1));
        }

        (await waiting).Succeeded();
        Assert.Contains(" 408 ", await await Task.WhenAny(_clients.Select(ResponseAsync)));
    }

    [Fact]
    public async Task An_upload_that_stalls_for_30_seconds_gets_408_and_gives_its_room_back()
    {
        await using RunningService service = await StartFullAsync();
        UploadBudget budget = service.Part<UploadBudget>();

        await Eventually.HoldsAsync("all room is free", () =>
        {
            _clock.Advance(TimeSpan.FromSeconds(30));
            return Task.FromResult(budget.HeldBytes == 0);
        });

        Assert.All(await Task.WhenAll(_clients.Select(ResponseAsync)), status => Assert.Contains(" 408 ", status));
    }

    [Fact]
    public async Task A_body_that_finds_no_room_for_10_seconds_gets_503()
    {
        var budget = new UploadBudget(_clock);
        using UploadBudget.Upload answering = new(budget), second = new(budget);
        await answering.ReserveAsync(ServiceLimits.UploadBytes / 4, Cancellation);
        await answering.ReadAsync(PipeReader.Create(Stream.Null), new byte[1]);

        Task waiting = second.ReserveAsync(ServiceLimits.UploadBytes / 4, Cancellation);
        _clock.Advance(TimeSpan.FromSeconds(10));

        Assert.Equal(503, (await Assert.ThrowsAsync<RefusalException>(() => waiting)).Status);
    }

    [Theory]
    [InlineData((32 << 10) - 1)]
    [InlineData(32 << 10)]
    [InlineData(64 << 10)]
    [InlineData(Large)]
    public async Task A_body_is_read_whole_whether_or_not_its_length_is_stated(int length)
    {
        await using RunningService service = await RunningService.StartAsync();
        string body = Small[..^1].PadRight(length - 1) + "}";

        foreach (bool isChunked in new[] { false, true })
        {
            Reply page = await service.SendAsync(
                HttpMethod.Post, "/v1/rank", body, request => request.Headers.TransferEncodingChunked = isChunked);
            Assert.Equal(["x"], page.Ids);
        }

        await Eventually.HoldsAsync("all room is free", () => Task.FromResult(service.Part<UploadBudget>().HeldBytes == 0));
    }

    [Fact]
    public async Task One_connection_too_many_closes_the_one_whose_latest_request_is_the_oldest()
    {
        await using RunningService service = await RunningService.StartAsync(options => options.MaxConnections = 2);
        TcpClient busy = Connect(new(service.Url)), idle = Connect(new(service.Url));
        foreach (TcpClient client in new[] { busy, idle, busy })
        {
            Assert.Contains(" 200 ", await ProbeAsync(client));
        }

        (await service.PostAsync("/v1/rank", Small)).Succeeded();

        Assert.Contains(" 200 ", await ProbeAsync(busy));
        await Assert.ThrowsAnyAsync<IOException>(() => ProbeAsync(idle));
    }

    /// <summary>Sends all but the end of a body. The service may cut it off.</summary>
    private static async Task StallAsync(TcpClient client, bool isChunked)
    {
        string length = isChunked ? $"Transfer-Encoding: chunked\r\n\r\n{Large + 1:x}" : $"Content-Length: {Large + 1}\r\n";
        string head = $"POST /v1/rank HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n{length}\r\n";
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head), Cancellation);
        await client.GetStream().WriteAsync(Spaces, Cancellation).AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task<string> ProbeAsync(TcpClient client)
    {
        await client.GetStream().WriteAsync("GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n"u8.ToArray(), Cancellation);
        return await ResponseAsync(client);
    }

    /// <summary>Reads a chunked response to its end.</summary>
    private static async Task<string> ResponseAsync(TcpClient client)
    {
        (byte[] part, string response) = (new byte[4096], "");
        while (!response.EndsWith("0\r\n\r\n", StringComparison.Ordinal))
        {
            int length = await client.GetStream().ReadAtLeastAsync(part, 1, cancellationToken: Cancellation);
            response += Encoding.ASCII.GetString(part, 0, length);
        }

        return response;
    }

    private TcpClient Connect(Uri url)
    {
        _clients.Add(new(url.Host, url.Port));
        return _clients[^1];
    }

    /// <summary>A service whose clock stands still, with as many large uploads as it has room for.</summary>
    private async Task<RunningService> StartFullAsync()
    {
        RunningService service = await RunningService.StartAsync(options => options.Clock = _clock);
        await Task.WhenAll(Seeded.Many(14, _ => StallAsync(Connect(new(service.Url)), isChunked: false)));
        await Eventually.HoldsAsync("all have room", () => Task.FromResult(service.Part<UploadBudget>().HeldBytes >= 14 * Large));
        return service;
    }
}
