using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Preford.Tests.Service.Harness;

/// <summary>A server as a process of its own, on a free port of loopback.</summary>
/// <remarks>The benchmarks compile this folder too, so nothing in it may use xUnit.</remarks>
internal sealed class Replica : IDisposable
{
    private const string Ready = "Listening on ";

    private readonly ConcurrentQueue<string> _log = [];
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly Process _process;

    private Replica(string program, string[] arguments)
    {
        _process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        _process.BeginErrorReadLine();
    }

    public Uri Url => _client.BaseAddress!;

    public string Log => string.Join('\n', _log);

    public double ResidentMiB
    {
        get
        {
            _process.Refresh();
            return _process.WorkingSet64 / (double)(1 << 20);
        }
    }

    /// <summary>Runs <c>preford serve</c>, and returns once it listens.</summary>
    public static Task<Replica> ServeAsync(string tool, string database, params string[] flags) =>
        StartAsync(tool, ["serve", "--urls", "http://127.0.0.1:0", "--db", database, .. flags]);

    /// <summary>Runs any program that says where it listens as <c>preford serve</c> does.</summary>
    public static async Task<Replica> StartAsync(string program, params string[] arguments)
    {
        var replica = new Replica(program, arguments);
        try
        {
            string? line = await replica._process.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Patience);
            if (line?.StartsWith(Ready, StringComparison.Ordinal) != true)
            {
                await replica.ExitCodeAsync();
                throw new InvalidOperationException($"The server did not start: {line}{replica.Log}");
            }

            replica._client.BaseAddress = new(line[Ready.Length..]);
            return replica;
        }
        catch
        {
            replica.Dispose();
            throw;
        }
    }

    public Task<Answer> GetAsync(string path) => Answer.OfAsync(_client.GetAsync(path));

    public Task<Answer> PostAsync(string path, object body) => Answer.OfAsync(_client.PostAsJsonAsync(path, body));

    public async Task UploadAsync(string model, string file)
    {
        using var body = new StringContent(file, new MediaTypeHeaderValue("application/json"));
        (await Answer.OfAsync(_client.PutAsync($"/v1/models/{model}/file", body))).Ok();
    }

    public async Task<Page> RankAsync(object request) => Page.Of(await PostAsync("/v1/rank", request));

    /// <summary>Sends feedback until it is acknowledged. On a busy machine, its impression can be slow to be written.</summary>
    public Task TellAsync(object feedback) => Eventually.HoldsAsync("feedback is acknowledged", async () =>
    {
        Answer answer = await PostAsync("/v1/feedback", feedback);
        if (answer.Status is HttpStatusCode.ServiceUnavailable or HttpStatusCode.NotFound)
        {
            return false;
        }

        answer.Ok();
        return true;
    });

    /// <summary>Zero too while this replica does not know the model.</summary>
    public async Task<long> ImpressionsLearnedAsync(string model) =>
        (long?)(await GetAsync($"/v1/models/{model}")).Json["impressionsLearned"] ?? 0;

    public async Task<string> DownloadAsync(string model) => (await GetAsync($"/v1/models/{model}/file")).Ok().Text;

    public async Task<JsonNode> ReadinessAsync() => (await GetAsync("/readyz")).Json;

    /// <summary>Sends SIGTERM.</summary>
    public void Terminate()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s TERM {_process.Id}"]);
        kill.WaitForExit();
    }

    public async Task<int> ExitCodeAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return _process.ExitCode;
    }

    /// <summary>Sends SIGKILL, and says whether it was still running.</summary>
    public bool Kill()
    {
        bool wasRunning = !_process.HasExited;
        _process.Kill();
        _process.WaitForExit();
        return wasRunning;
    }

    public void Dispose()
    {
        Kill();
        _client.Dispose();
        _process.Dispose();
    }
}
