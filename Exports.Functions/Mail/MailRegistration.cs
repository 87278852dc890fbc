using Exports.Functions.Jobs;
using Exports.Functions.Settings;

namespace Exports.Functions.Mail;

public static class MailRegistration
{
    public static IServiceCollection AddMail(this IServiceCollection services, IConfiguration configuration)
    {
        services
            .AddHttpClient(nameof(MailSender), client => client.Timeout = TimeSpan.FromSeconds(60))
            .WithoutRedirectsOrLogs();
        return services
            .AddSettings<SendGridSettings>(configuration, "SendGrid")
            .AddSettings<MailSettings>(configuration, "Mail")
            .AddSingleton<MailSender>()
            .AddSingleton<Recipients>()
            .AddSingleton<IJobFollowUps, FailureNotices>()
            .AddJobKind<NoticeJob>();
    }
}
