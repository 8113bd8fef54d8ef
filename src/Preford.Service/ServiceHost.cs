using System.Diagnostics.CodeAnalysis;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Json;
using Preford.Service.Contracts;
using Preford.Service.Guards;
using Preford.Service.Impressions;
using Preford.Service.Learning;
using Preford.Service.Pages;
using Preford.Service.Routes;
using Preford.Service.Searching;
using Preford.Service.Serving;
using Preford.Service.Storage;
using Preford.Service.Telemetry;

namespace Preford.Service;

/// <summary>One running replica. Disposing it lets requests finish, and writes the impressions that are queued.</summary>
internal sealed class ServiceHost(WebApplication app) : IAsyncDisposable
{
    /// <summary>How long requests have to finish on stopping.</summary>
    public static TimeSpan DrainTime { get; } = TimeSpan.FromSeconds(10);

    /// <summary>The addresses, with the ports that were chosen.</summary>
    public IEnumerable<string> Urls => app.Urls;

    public IServiceProvider Services => app.Services;

    /// <summary>Returns once the service answers.</summary>
    /// <exception cref="InvalidInputException">The options are not valid, or not safe.</exception>
    /// <exception cref="IOException">The database or an address cannot be used.</exception>
    public static async Task<ServiceHost> StartAsync(ServiceOptions options)
    {
        WebApplication app = Build(options);
        try
        {
            IServiceProvider services = app.Services;
            await services.GetRequiredService<ServedModels>().RefreshAsync();
            app.UseRouting();
            app.UseMiddleware<ProblemMiddleware>();
            RouteGroupBuilder v1 = app.MapV1();
            ActivatorUtilities.CreateInstance<RankRoutes>(services).Map(v1);
            ActivatorUtilities.CreateInstance<ModelRoutes>(services).Map(v1);
            ActivatorUtilities.CreateInstance<InsightRoutes>(services).Map(v1);
            ActivatorUtilities.CreateInstance<SearchRoutes>(services).Map(v1);
            app.MapPages();
            app.MapOperationsRoutes();

            await ListenAsync(app, options);
            (string urls, string database) = (string.Join(", ", app.Urls), services.GetRequiredService<Database>().Description);
            services.GetRequiredService<ILogger>().Started(urls, database);
            return new(app);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        Services.GetRequiredService<ILogger>().Stopped();
        await app.DisposeAsync();
    }

    private static async Task ListenAsync(WebApplication app, ServiceOptions options)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            await app.StopAsync();
            throw new IOException(
                $"Cannot listen on {string.Join(", ", options.Urls)}: {failure.GetBaseException().Message}. Give other --urls.",
                failure);
        }
    }

    private static WebApplication Build(ServiceOptions options)
    {
        var keys = new ApiKeys(options);
        var addresses = new ListenAddresses(options, keys);

        // An empty builder reads no settings file and no ASPNETCORE_ variable, so nothing can open an address unchecked.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls([.. options.Urls]).ConfigureKestrel(kestrel =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, ServiceLimits.BodyBytes);
            var connections = new ConnectionLimit(options.MaxConnections);
            kestrel.ConfigureEndpointDefaults(listen => listen.Use(next => opened => connections.ServeAsync(opened, next)));
        });

        // By default each connection reads 1 MiB ahead, even while its body waits for room.
        builder.WebHost.UseSockets(sockets => sockets.MaxReadBufferSize = ServiceLimits.SmallBodyBytes);
        builder.AddTelemetry(options);

        IServiceCollection services = builder.Services;
        services.AddRoutingCore().AddDocument();
        services.Configure<JsonOptions>(json => WireJson.Configure(json.SerializerOptions));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.Configure<HostOptions>(host => host.ShutdownTimeout = DrainTime);
        services.AddSingleton<IHostLifetime, NoConsoleLifetime>();
        services.AddSingleton(options).AddSingleton(options.Clock).AddSingleton(keys).AddSingleton(addresses)
            .AddSingleton<RequestGuard>().AddSingleton<UploadBudget>();
        services.AddSingleton(provider => provider.GetRequiredService<ILoggerFactory>().CreateLogger("Preford"));
        services.AddSingleton(provider => Database.Open(options.Database, provider.GetRequiredService<ILogger>()));
        services.AddSingleton<ModelLog>().AddSingleton<ImpressionFinder>().AddSingleton<Pager>();
        services.AddSingleton<RankHandler>().AddSingleton<FeedbackHandler>();

        // Hosted services stop in reverse order, so the server stops before these do.
        AddBackgroundTask<ServedModels>(services);
        AddBackgroundTask<ImpressionWriter>(services);
        AddBackgroundTask<LearningLoop>(services);
        AddBackgroundTask<Expiry>(services);
        return builder.Build();
    }

    private static void AddBackgroundTask<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] T>(
        IServiceCollection services)
        where T : BackgroundTask => services.AddSingleton<T>().AddHostedService(provider => provider.GetRequiredService<T>());

    /// <summary>Does not handle SIGTERM or Ctrl+C, since the code that started the service does.</summary>
    private sealed class NoConsoleLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
