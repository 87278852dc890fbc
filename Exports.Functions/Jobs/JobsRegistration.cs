using Exports.Functions.Settings;

namespace Exports.Functions.Jobs;

public static class JobsRegistration
{
    public static IServiceCollection AddJobKind<T>(this IServiceCollection services)
        where T : class, IJobKind => services.AddSingleton<IJobKind, T>();

    public static IServiceCollection AddJobs(this IServiceCollection services, IConfiguration configuration) =>
        services
            .AddSettings<JobSettings>(configuration, "Jobs")
            .AddSettings<RetrySettings>(configuration, "Retry")
            .AddSettings<RetentionSettings>(configuration, "Retention")
            .AddSingleton(FileLinks.From(configuration))
            .AddSingleton<JobStore>()
            .AddSingleton<JobBlobs>()
            .AddSingleton<JobQueue>()
            .AddSingleton<JobFinder>()
            .AddSingleton<JobSubmitter>()
            .AddSingleton<JobLifecycle>()
            .AddSingleton<JobAttempt>()
            .AddSingleton<JobRunner>()
            .AddSingleton<JobApi>()
            .AddSingleton<WorkGate>()
            .AddSingleton<PauseSwitch>()
            .AddSingleton<PoisonHandler>()
            .AddSingleton<Sweeper>()
            .AddSingleton<Retention>()
            .AddHostedService(provider => provider.GetRequiredService<JobRunner>())
            .AddJobKind<CleanUpJob>()
            .AddJobKind<UnreadableMessageJob>();
}
