using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace Preford.Service.Storage;

/// <summary>Verifies a server's certificate by libpq's rules, and says what is wrong with it.</summary>
/// <remarks>Npgsql uses the authorities only under verify-ca and verify-full, and gives no reason for a refusal.</remarks>
internal sealed class PostgresTls
{
    private const string SystemStore = "system";

    private readonly string _hostName;
    private readonly SslProtocols _protocols;
    private readonly bool _checksRevocation;

    /// <summary>Takes the verifying over: it leaves the settings to say only whether to encrypt.</summary>
    public PostgresTls(NpgsqlConnectionStringBuilder settings, string hostName, SslProtocols protocols)
    {
        (_hostName, _protocols, _checksRevocation) = (hostName, protocols, settings.CheckCertificateRevocation);
        if (settings.RootCertificate == SystemStore)
        {
            // Anyone can get a certificate from a public authority, so only its name proves anything.
            settings.SslMode = settings.SslMode == SslMode.VerifyFull || !settings.ShouldSerialize("SSL Mode")
                ? SslMode.VerifyFull
                : throw new InvalidInputException("--db has sslrootcert=system with a weak sslmode. Give sslmode=verify-full.");
        }

        (Authorities, ChecksName) = (settings.RootCertificate, settings.SslMode == SslMode.VerifyFull);
        if (settings.SslMode is SslMode.VerifyCA or SslMode.VerifyFull)
        {
            Authorities ??= DefaultAuthorities ?? SystemStore;
            settings.SslMode = SslMode.Require;
        }

        settings.RootCertificate = null;
    }

    /// <summary>The file that libpq uses without sslrootcert, or null if there is none.</summary>
    public static string? DefaultAuthorities
    {
        get
        {
            string file = OperatingSystem.IsWindows()
                ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "postgresql", "root.crt")
                : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".postgresql", "root.crt");
            return Environment.GetEnvironmentVariable("PGSSLROOTCERT") is { Length: > 0 } named ? named
                : File.Exists(file) ? file
                : null;
        }
    }

    /// <summary>A file of certificates, or "system", or null to accept any server.</summary>
    public string? Authorities { get; }

    public bool ChecksName { get; }

    /// <summary>Sets up one handshake. The authorities are read each time, so that they can be replaced.</summary>
    public void Configure(SslClientAuthenticationOptions options)
    {
        (options.TargetHost, options.EnabledSslProtocols) = (_hostName, _protocols);
        if (Authorities is null)
        {
            return;
        }

        options.RemoteCertificateValidationCallback = Verify;
        options.CertificateChainPolicy =
            new() { RevocationMode = _checksRevocation ? X509RevocationMode.Online : X509RevocationMode.NoCheck };
        if (Authorities != SystemStore)
        {
            options.CertificateChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            options.CertificateChainPolicy.CustomTrustStore.AddRange(Read(Authorities));
        }
    }

    private static X509Certificate2Collection Read(string path)
    {
        try
        {
            X509Certificate2Collection authorities = [];
            authorities.ImportFromPemFile(path);
            return authorities.Count > 0 ? authorities : new(X509CertificateLoader.LoadCertificateFromFile(path));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new AuthenticationException($"sslrootcert is {path}, which is not a readable file of certificates");
        }
    }

    private bool Verify(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if ((errors & ~SslPolicyErrors.RemoteCertificateNameMismatch) != SslPolicyErrors.None)
        {
            string authorities = Authorities == SystemStore ? "the system's authorities" : $"sslrootcert {Authorities}";
            string faults = string.Join(", ", chain?.ChainStatus.Select(status => status.StatusInformation.Trim()) ?? []);
            throw new AuthenticationException(
                $"the server's certificate, issued by {certificate?.Issuer}, "
                + $"fails verification against {authorities} ({faults})");
        }

        return !ChecksName || errors == SslPolicyErrors.None ? true : throw new AuthenticationException(
            $"the server's certificate, {certificate?.Subject}, is not for the host name {_hostName}, as verify-full requires");
    }
}
